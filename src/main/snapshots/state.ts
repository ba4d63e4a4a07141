import type { Comparison } from '../../shared/analysis/comparison.ts';
import { metricHeading } from '../../shared/analysis/metrics.ts';
import { metricsOf } from '../../shared/figures/compose.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import { shortHash } from '../../shared/own-policy.ts';
import type { RunResult, RunSetup } from '../../shared/result.ts';
import { compare, type FigureSource } from '../explain/source.ts';
import type { SnapshotRecord } from './folder.ts';

type Versioned = Pick<RunSetup, 'engineRevision' | 'readerRevision' | 'simulator'> & {
  readonly policy: Pick<RunSetup['policy'], 'id' | 'revision' | 'sourceHash'>;
};

/** None for a figure that only explains traces. */
export function comparisonOf(figure: Figure, source: FigureSource): Comparison | undefined {
  return figure.experiment === undefined ? undefined : compare(figure, source);
}

/** Those that the figure shows, and those that they are divided by. */
export function resultsBehind(comparison?: Comparison): RunResult[] {
  return [...new Set(comparison?.results.flatMap((result) => [result, ...comparison.baselineRuns(result)]))];
}

export function meansIn(figure: Figure, comparison?: Comparison): SnapshotRecord['means'] {
  if (!comparison) return [];
  return metricsOf(figure).flatMap((metric) =>
    comparison.summary(metric).rows.flatMap(({ contender, mean }) =>
      mean
        ? {
            metric: metricHeading(metric, comparison.baselineLabel),
            series: contender.label,
            value: mean.value,
          }
        : [],
    ),
  );
}

/** In words, by what they are the versions of. */
export function versionsIn(setups: readonly Versioned[]): SnapshotRecord['versions'] {
  const pairs = setups
    .filter(({ simulator }) => simulator === undefined)
    .flatMap(({ engineRevision, readerRevision = 1, policy: { id, revision, sourceHash } }) => [
      ['The engine', `revision ${engineRevision}`],
      ['The trace readers', `revision ${readerRevision}`],
      ...(sourceHash === undefined
        ? [[id, `revision ${revision}`]]
        : [
            [id, `version ${shortHash(sourceHash)}`],
            ['The parts that own policies use', `revision ${revision}`],
          ]),
    ]);
  return Object.fromEntries(
    [...Map.groupBy(pairs, ([name]) => name)].map(([name, found]) => [
      name,
      [...new Set(found.map(([, version]) => version))].join(', '),
    ]),
  );
}
