<script lang="ts">
  import { figureSchema, LEGEND_PLACES, type Figure, type Venue } from '../../shared/figures/figure.ts';
  import Checkbox from '../design/Checkbox.svelte';
  import Segmented from '../design/Segmented.svelte';
  import Select from '../design/Select.svelte';
  import type { Option } from '../design/types.ts';
  import OptionalNumber from './OptionalNumber.svelte';

  let { figure, onchange }: { figure: Figure; onchange: (fields: Partial<Figure>) => void } = $props();

  const venues: Option<Venue>[] = [
    { value: 'ieee', label: 'IEEE' },
    { value: 'acm', label: 'ACM' },
  ];
  const widths: Option<1 | 2>[] = [
    { value: 1, label: 'One column' },
    { value: 2, label: 'Two columns' },
  ];
  const lengths = { widthPt: 'Width', heightPt: 'Height', plotHeightPt: 'Plot height' } as const;
  const places = LEGEND_PLACES.map((value) => ({
    value,
    label: value[0].toUpperCase() + value.slice(1).replace('-', ', '),
  }));
  const sizes = $derived([...new Set([7, 8, 9, 10, figure.fontSizePt])].sort((a, b) => a - b));
</script>

<section class="stack">
  <h2>Size</h2>
  <div class="row wrap">
    <Segmented
      label="Venue"
      value={figure.venue}
      options={venues}
      onchange={(venue) => onchange({ venue, widthPt: undefined })}
    />
    <Segmented
      label="Columns"
      value={figure.columns}
      options={widths}
      onchange={(columns) => onchange({ columns, widthPt: undefined })}
    />
  </div>
  <div class="three">
    {#each Object.keys(lengths) as (keyof typeof lengths)[] as name (name)}
      {@const { minValue, maxValue } = figureSchema.shape[name].unwrap()}
      <OptionalNumber
        label={lengths[name]}
        unit="pt"
        value={figure[name]}
        min={minValue}
        max={maxValue}
        onchange={(value) =>
          onchange({
            ...(name !== 'widthPt' && { heightPt: undefined, plotHeightPt: undefined }),
            [name]: value,
          })}
      />
    {/each}
    <Select
      label="Text size"
      value={figure.fontSizePt}
      options={sizes.map((value) => ({ value, label: `${value} pt` }))}
      onchange={(fontSizePt) => onchange({ fontSizePt })}
    />
    <Select
      label="Legend"
      value={figure.legend ?? 'top'}
      options={places}
      onchange={(legend) => onchange({ legend })}
    />
    <Select
      label="Panels abreast"
      value={figure.abreast ?? 0}
      options={[0, 1, 2, 3, 4].map((value) => ({ value, label: value ? `${value}` : 'Auto' }))}
      onchange={(count) => onchange({ abreast: count || undefined })}
    />
  </div>
  <div class="row wrap loose">
    <Checkbox
      label="Hatching and dashes"
      checked={figure.hatching}
      onchange={(hatching) => onchange({ hatching })}
    />
    <Checkbox
      label="Wrap bars in rows"
      checked={Boolean(figure.wrap)}
      onchange={(wrap) => onchange({ wrap: wrap || undefined })}
    />
  </div>
</section>

<style>
  .three {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: var(--space-2);
  }
</style>
