<!-- @component A figure's settings beside its preview, with the button that exports it. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import type { Snippet } from 'svelte';
  import type { ExperimentResults } from '../../shared/api/results.ts';
  import { tableRows } from '../../shared/figures/compose.ts';
  import { DEFAULT_DPI, type ExportFormat } from '../../shared/figures/export-format.ts';
  import type { Figure } from '../../shared/figures/figure.ts';
  import { explanationPanels } from '../../shared/figures/topics.ts';
  import Button from '../design/Button.svelte';
  import Notice from '../design/Notice.svelte';
  import Segmented from '../design/Segmented.svelte';
  import Select from '../design/Select.svelte';
  import Computed from '../explain/Computed.svelte';
  import { errorText } from '../remedies.ts';
  import { snapshots } from '../snapshots/snapshots.svelte.ts';
  import FigureSettings from './FigureSettings.svelte';
  import { formatLabel, formatOptions, isPicture } from './formats.ts';
  import PicturePreview from './PicturePreview.svelte';
  import TextPreview from './TextPreview.svelte';

  interface Props {
    figure: Figure;
    data?: ExperimentResults;
    onchange: (fields: Partial<Figure>) => void;
    /** Shown above the settings. */
    children?: Snippet;
  }

  let { figure, data, onchange, children }: Props = $props();

  const resolutions = [150, 300, 600, 1200].map((value) => ({ value, label: `${value} dpi` }));
  const rowKinds = [
    { value: 'workloads', label: 'By workload' },
    { value: 'means', label: 'Means only' },
  ] as const;
  let chosen = $state<ExportFormat>('pdf');
  let dpi = $state(DEFAULT_DPI);
  let busy = false;
  let outcome = $state.raw<{
    figure: Figure;
    format: ExportFormat;
    tone: 'success' | 'danger';
    message: string;
  }>();
  const formats = $derived(formatOptions(figure));
  const format = $derived(formats.some(({ value }) => value === chosen) ? chosen : 'pdf');

  const explainedKeys = $derived(
    explanationPanels(figure.panels).map((panel) =>
      data?.results
        .filter(
          ({ workload, policy }) =>
            workload === panel.workload && [panel.policy, panel.versus].includes(policy),
        )
        .map(({ key }) => key),
    ),
  );

  async function write(): Promise<void> {
    if (busy) return;
    busy = true;
    const asked = { figure, format };
    try {
      const message = await snapshots.export(figure, format, dpi);
      outcome = message === undefined ? undefined : { ...asked, tone: 'success', message };
    } catch (error) {
      outcome = { ...asked, tone: 'danger', message: `Cannot export: ${errorText(error)}` };
    } finally {
      busy = false;
    }
  }
</script>

<div class="editor">
  <div class="settings stack loose">
    {@render children?.()}
    <FigureSettings {figure} {data} {onchange} />
  </div>
  <div class="output stack">
    <div class="row wrap">
      <Segmented label="Format" value={format} options={formats} onchange={(value) => (chosen = value)} />
      {#if format === 'png'}
        <Select
          label="Resolution"
          layout="bare"
          value={dpi}
          options={resolutions}
          onchange={(value) => (dpi = value)}
        />
      {:else if format === 'tex'}
        <Select
          label="Rows"
          layout="bare"
          value={tableRows(figure)}
          options={rowKinds}
          onchange={(table) => onchange({ table })}
        />
      {/if}
      <span class="grow"></span>
      <Button variant="primary" icon={Download} onclick={write}>Export {formatLabel(format)}</Button>
    </div>
    {#if outcome?.figure === figure && outcome.format === format}<Notice tone={outcome.tone}>
        {outcome.message}
      </Notice>{/if}
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <div class="preview stack" role="region" aria-label="Preview" tabindex="0">
      <Computed experiment={figure.experiment} panels={figure.panels} dependsOn={explainedKeys}>
        {#if isPicture(format)}
          <PicturePreview {figure} {data} />
        {:else}
          <TextPreview {figure} {format} />
        {/if}
      </Computed>
    </div>
  </div>
</div>

<style>
  .editor {
    display: grid;
    grid-template: minmax(0, 1fr) / 330px minmax(0, 1fr);
    gap: var(--space-4);
    height: 100%;
  }

  .settings {
    position: relative;
    margin-left: -4px;
    padding: 4px;
    overflow-y: auto;
  }

  .preview {
    flex: 1;
    gap: var(--space-3);
    min-height: 0;
    padding: var(--space-4);
    overflow: auto;
    border-radius: var(--radius-large);
    background: var(--sunken);
  }
</style>
