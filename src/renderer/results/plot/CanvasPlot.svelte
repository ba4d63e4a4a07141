<script lang="ts">
  import { onMount } from 'svelte';
  import { currentLook, type CanvasChart, type Strip } from './configuration.ts';
  import type { Target } from './cursor.svelte.ts';
  import { Painter } from './painter.ts';

  interface Props {
    chart: CanvasChart;
    targets: readonly Target[];
    /** The key of the series to bring forward. */
    series?: string;
    target?: Target;
    strip?: Strip;
    onpoint: (target?: Target) => void;
  }

  let { chart, targets, series, target, strip, onpoint }: Props = $props();
  let canvas: HTMLCanvasElement;
  let painter = $state.raw<Painter>();
  const look = $derived(currentLook());

  onMount(() => {
    const created = (painter = new Painter(canvas));
    return () => created.destroy();
  });
  $effect(() => painter?.show(chart, look, strip));
  $effect(() =>
    painter?.highlight(chart.series.some(({ key }) => key === series) ? series : undefined, target),
  );

  const point = ({ offsetX, offsetY }: PointerEvent) => onpoint(painter?.nearest(targets, offsetX, offsetY));
</script>

<div><canvas bind:this={canvas} aria-hidden="true" onpointermove={point} onpointerdown={point}></canvas></div>

<style>
  div {
    position: absolute;
    inset: 0;
  }
</style>
