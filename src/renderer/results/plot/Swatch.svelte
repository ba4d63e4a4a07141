<script lang="ts">
  import type { Mark } from '../../../shared/figures/legend.ts';
  import { screenColour, type Marker, type SeriesStyle } from '../../../shared/figures/palette.ts';
  import { theme } from '../../design/theme.svelte.ts';
  import { dashOf, strokeColour } from './configuration.ts';

  let { look, marks = new Set(['fill']) }: { look: SeriesStyle; marks?: ReadonlySet<Mark> } = $props();

  const MARKERS: Record<Marker, string> = {
    circle: 'M-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0',
    square: 'M-2.5-2.5h5v5h-5z',
    triangle: 'M0-3.5 3.2 2.2H-3.2z',
    diamond: 'M0-3.5 3.5 0 0 3.5-3.5 0z',
    cross: 'M-3-3 3 3M3-3-3 3',
    plus: 'M0-4V4M-4 0H4',
    star: 'M-3-3 3 3M3-3-3 3M0-4V4M-4 0H4',
  };
  const dark = $derived(theme.resolved === 'dark');
  const width = $derived(marks.has('line') ? 24 : 10);
</script>

<svg
  {width}
  height="10"
  viewBox="{-width / 2} -5 {width} 10"
  fill={screenColour(look.colour, dark)}
  stroke={strokeColour(look, dark)}
  stroke-width="1.6"
  aria-hidden="true"
>
  {#if marks.has('fill')}<rect x="-5" y="-5" width="10" height="10" rx="2" stroke="none" />{/if}
  {#if marks.has('line')}<path
      d="M-12 0H12"
      stroke-dasharray={dashOf(look).join()}
      stroke-width={look.ours ? 3.2 : undefined}
    />{/if}
  {#if marks.has('marker')}<path d={MARKERS[look.marker]} />{/if}
</svg>

<style>
  svg {
    flex: none;
  }
</style>
