import type { figuresApi } from '../../../shared/api/figures.ts';
import type { Handlers } from '../../../shared/api/method.ts';
import type { Figure } from '../../../shared/figures/figure.ts';
import type { FigureSource } from '../../explain/source.ts';
import type { Workspace } from '../workspace.ts';

/** The font libraries load with the first figure, so that they don't delay the start. */
const exporter = (): Promise<typeof import('../../export/figure.ts')> => import('../../export/figure.ts');

export function figuresHandlers(workspace: Workspace): Handlers<typeof figuresApi> {
  const sourceOf = ({ experiment }: Figure): FigureSource => workspace.open.results.figureSource(experiment);
  return {
    'figures.preview': async ({ figure }) => (await exporter()).previewFigure(figure, sourceOf(figure)),
    'figures.texts': async ({ figure }) => (await exporter()).figureTexts(figure, sourceOf(figure)),
    'figures.export': async ({ figure, format, dpi }) =>
      (await (await exporter()).exportFigure(figure, sourceOf(figure), format, dpi)).bytes,
  };
}
