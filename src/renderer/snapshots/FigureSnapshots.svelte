<!-- @component A saved figure's snapshots, and the way to keep another. -->
<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import type { Figure } from '../../shared/figures/figure.ts';
  import Menu from '../design/Menu.svelte';
  import { navigation } from '../state/navigation.svelte.ts';
  import { whenText } from '../words.ts';
  import { snapshots } from './snapshots.svelte.ts';

  let { figure }: { figure: Figure } = $props();

  const MOST_LISTED = 10;
  const kept = $derived(snapshots.list.snapshots.filter((snapshot) => snapshot.figure.id === figure.id));
  const items = $derived([
    { label: 'Keep a snapshot…', action: () => snapshots.keep(figure) },
    ...kept.slice(0, MOST_LISTED).map(({ name, keptAt }, at) => ({
      label: name,
      detail: whenText(Date.parse(keptAt)),
      separated: at === 0,
      action: () => navigation.go('snapshots', name),
    })),
  ]);
</script>

<Menu icon={Camera} {items}>{kept.length > 0 ? `Then and now (${kept.length})` : 'Keep'}</Menu>
