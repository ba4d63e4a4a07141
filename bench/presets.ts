import { figure, geometricMean, type Row } from './section.ts';

/** The limits are stated for the first. */
export const PRESETS = ['reference', 'champsim', 'champsim-prefetch'] as const;
export type Preset = (typeof PRESETS)[number];

const MOST_OVER_REFERENCE = 1.5;

/** A value for each of `PRESETS`. */
export interface Figures {
  /** Such as a trace's name. */
  readonly subject: string;
  readonly values: readonly number[];
}

/** The geometric mean on the reference machine, and then each other preset's against it. */
export function presetRows(row: Omit<Row, 'value'>, figures: readonly Figures[]): Row[] {
  const means = PRESETS.map((_, index) => geometricMean(figures.map(({ values }) => values[index])));
  return PRESETS.map((preset, index) => {
    const detail = figures.map(({ subject, values }) => `${subject} ${figure(values[index])}`).join(', ');
    if (index === 0) return { ...row, value: means[0], detail };
    return {
      name: `  on ${preset}, against reference`,
      value: means[index] / means[0],
      unit: '×',
      atMost: MOST_OVER_REFERENCE,
      detail: `${figure(means[index])} ${row.unit}: ${detail}`,
    };
  });
}

export async function forEachPreset<Value>(
  work: (preset: Preset) => Value | Promise<Value>,
): Promise<Value[]> {
  const values: Value[] = [];
  for (const preset of PRESETS) values.push(await work(preset));
  return values;
}
