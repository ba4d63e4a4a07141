<!-- @component A snapshot's figure beside today's, and what differs between them. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Snippet } from 'svelte';
  import type { SnapshotEntry } from '../../shared/api/snapshots.ts';
  import type { ExportFormat } from '../../shared/figures/export-format.ts';
  import { exportName } from '../../shared/figures/export-name.ts';
  import Button from '../design/Button.svelte';
  import Menu from '../design/Menu.svelte';
  import Notice from '../design/Notice.svelte';
  import Page from '../design/Page.svelte';
  import Panel from '../design/Panel.svelte';
  import TextDiff from '../design/TextDiff.svelte';
  import { toasts } from '../design/toasts.svelte.ts';
  import { formatLabel } from '../figures/formats.ts';
  import { host } from '../host/index.ts';
  import { navigation } from '../state/navigation.svelte.ts';
  import { Query } from '../state/query.svelte.ts';
  import { session } from '../state/session.svelte.ts';
  import { whenText } from '../words.ts';
  import Differences from './Differences.svelte';
  import MeanChanges from './MeanChanges.svelte';
  import Pictures from './Pictures.svelte';
  import { snapshots } from './snapshots.svelte.ts';

  let { snapshot, children }: { snapshot: SnapshotEntry; children: Snippet } = $props();

  const { name } = $derived(snapshot);
  const saved = $derived(session.project.figures.find(({ id }) => id === snapshot.figure.id));
  const compared = new Query(
    'snapshots.compare',
    () => ({ name }),
    () => session.revision,
  );
  $effect(() => host.on('results.stale', () => compared.refresh()));

  async function write(format: ExportFormat): Promise<void> {
    const bytes = await host.call('snapshots.file', { name, format });
    const path = await host.saveFile(exportName(name, format), bytes);
    if (path) toasts.show({ message: `Exported ${path}, as it was kept.`, tone: 'success' });
  }
</script>

<Page title={name} detail="{snapshot.figure.name}, kept {whenText(Date.parse(snapshot.keptAt))}">
  {#snippet menu()}
    <Menu
      variant="quiet"
      icon={Ellipsis}
      label="Actions for {name}"
      items={[{ label: 'Remove', danger: true, action: () => snapshots.remove(name) }]}
    />
  {/snippet}
  {#snippet actions()}
    {#if saved}<Button onclick={() => navigation.go('figures', saved.id)}>Open the figure</Button>{/if}
    <Menu
      icon={Download}
      items={snapshot.formats.map((format) => ({ label: formatLabel(format), action: () => write(format) }))}
    >
      Export as it was
    </Menu>
  {/snippet}
  {@render children()}
  {#if compared.error}
    <Notice tone="danger">Cannot compare this snapshot with the project: {compared.error}</Notice>
  {:else if compared.value}
    {@const { differences, means, sources } = compared.value}
    <Differences {differences} />
    <Pictures compared={compared.value} />
    {#if means.some(({ now }) => now !== undefined)}<MeanChanges {means} />{/if}
    {#each sources as { policy, then, now } (policy)}
      <Panel title="Source of {policy}" detail="From then to now" flush>
        <TextDiff label="Changes to {policy}" before={then} after={now} />
      </Panel>
    {/each}
  {:else}
    <p class="muted" role="status">Comparing…</p>
  {/if}
</Page>
