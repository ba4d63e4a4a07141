import { Comparison } from '../../shared/analysis/comparison.ts';
import { defaultFigure } from '../../shared/figures/compose.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import { InputError } from '../../shared/input-error.ts';
import type { FigureSource } from '../explain/source.ts';

/** What the results view opens with. Its CSV has every result of the experiment. */
export function experimentFigure(experiment: { id: string; name: string }, source: FigureSource): Figure {
  if (source.results.length === 0) throw new InputError('no-results', 'it has no results yet');
  return defaultFigure(new Comparison(source.results, source), experiment);
}
