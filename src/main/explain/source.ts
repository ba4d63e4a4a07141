import { Comparison } from '../../shared/analysis/comparison.ts';
import type { ExperimentResults } from '../../shared/api/results.ts';
import type { CatalogueEntry } from '../../shared/catalogue.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import { someOf } from '../../shared/some-of.ts';
import { InputError } from '../../shared/input-error.ts';
import type { Timeline } from '../../shared/result.ts';
import type { Scope } from './scope.ts';
import type { PolicyVersion } from '../own-policies/version.ts';
import { catalogueEntries } from '../policies/catalogue.ts';
import { listResults } from '../projects/results.ts';

type Listed = Pick<ExperimentResults, 'results' | 'order'>;

const NOTHING: Listed = { results: [], order: { workloads: [], hierarchies: [], policies: [] } };

/** What a figure is drawn from: its experiment's stored results. No trace is needed. */
export interface FigureSource extends Listed {
  readonly catalogue: readonly CatalogueEntry[];
  readonly timeline: (key: string) => Timeline | undefined;
  readonly presentation?: Scope['presentation'];
  readonly scope: Scope;
}

export function figureSource(scope: Scope, own?: readonly PolicyVersion[]): FigureSource {
  const { request, database, presentation } = scope;
  return {
    ...(request ? listResults(request, database) : NOTHING),
    catalogue: catalogueEntries(own),
    timeline: (key) => database.timeline(key),
    presentation,
    scope,
  };
}

export function compare(figure: Figure, source: FigureSource): Comparison {
  if (source.results.length === 0)
    throw new InputError('no-results', 'its experiment has no results yet: run it first');
  const comparison = new Comparison(source.results, { ...source, ...figure });
  if (comparison.results.length === 0)
    throw new InputError('no-results-pass-filters', 'no result passes its filters');
  return comparison;
}

/** A name that a figure asks for may since have been changed, or not yet run. */
export function absentNames({ filters }: Figure, { results, order }: FigureSource): string[] {
  const fields = [
    ['workloads', 'workload'],
    ['hierarchies', 'hierarchy'],
    ['policies', 'policy'],
  ] as const;
  return fields.flatMap(([list, field]) => {
    const present = new Set(results.map((result) => result[field]));
    const absent = (filters[list] ?? order[list]).filter((name) => !present.has(name));
    return absent.length > 0 ? `Left out, with no results: ${someOf(absent)}.` : [];
  });
}
