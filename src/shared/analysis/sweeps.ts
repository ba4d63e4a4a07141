import { withVariants, type SeriesStyle } from '../figures/palette.ts';
import type { Comparison, Contender } from './comparison.ts';
import { POLICY_AXIS, settingOf } from './naming.ts';

/** The contenders that differ only along some swept axes: a line, say. */
export interface Family {
  /** What a saved heat map knows it by. */
  readonly name: string;
  readonly key: string;
  readonly label: string;
  readonly style: SeriesStyle;
  readonly members: readonly Contender[];
}

/** The hierarchy fields and policy parameters that take several values. */
export function sweptAxes(contenders: readonly Contender[]): string[] {
  const axes = new Set<string>();
  // Another simulator's results know only the parameters that their names give.
  const policyOf = ({ sample: { setup } }: Contender): string => `${setup.policy.id} ${setup.simulator}`;
  for (const group of Map.groupBy(contenders, policyOf).values()) {
    const { parameters } = group[0].sample.setup.policy;
    const candidates = Object.keys(parameters).map((name) => POLICY_AXIS + name);
    for (const axis of candidates) if (varies(group, axis)) axes.add(axis);
  }
  const fields = new Set(contenders.flatMap(({ sample }) => Object.keys(sample.swept)));
  return [...[...fields].filter((path) => varies(contenders, path)), ...axes];
}

export function varies(contenders: readonly Contender[], axis: string): boolean {
  return new Set(contenders.map(({ sample }) => settingOf(sample, axis))).size > 1;
}

export function families(
  { allContenders, contenders, naming, styleOf }: Comparison,
  axes: readonly string[],
): readonly Family[] {
  const keyOf = ({ sample }: Contender): string => naming.series(sample, axes);
  const whole = Map.groupBy(allContenders, keyOf);
  const shown = [...Map.groupBy(contenders, keyOf)].map(([name, members]): Family => {
    const [{ key, label, sample }] = members;
    const style = styleOf(sample.policy);
    // What isn't swept is the series that other plots show.
    if (whole.get(name)!.length === 1) return { name, key, label, style, members };
    return { name, key: name, label: naming.seriesLabel(sample, axes), style, members };
  });
  return withVariants(shown);
}
