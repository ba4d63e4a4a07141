import { Option, type Command } from 'commander';
import type { Comparison } from '../../../shared/analysis/comparison.ts';
import { metricById } from '../../../shared/analysis/metrics.ts';
import { POLICY_AXIS } from '../../../shared/analysis/naming.ts';
import { sweptAxes } from '../../../shared/analysis/sweeps.ts';
import { defaultIntervals, defaultPanel, type MetricPanel } from '../../../shared/figures/charts/panel.ts';
import { isStrip } from '../../../shared/figures/compose.ts';
import { MAX_PANELS, type Figure } from '../../../shared/figures/figure.ts';
import { frontBaseline, heatMapAxes, panelOf, type PlotKind } from '../../../shared/figures/plot-kinds.ts';
import { InputError } from '../../../shared/input-error.ts';
import { unknownName } from '../../../shared/suggest.ts';

export interface PlotFlags {
  readonly plot?: PlotKind;
  readonly metric?: string;
  readonly x?: string;
  readonly y?: string;
  readonly series?: string;
}

const KINDS: readonly PlotKind[] = [
  'bars',
  'means',
  'programs',
  's-curve',
  'line',
  'heat-map',
  'pareto',
  'simulators',
];

export function addPlotOptions(command: Command): Command {
  const options = [
    new Option('--plot <kind>', "plot an experiment's results this way, with no saved figure").choices(KINDS),
    new Option('--metric <list>', 'a panel for each, such as speedup,mpki (default with --plot: speedup)'),
    new Option('--x <setting>', 'the swept field or parameter along a line or a heat map, such as llc.size'),
    new Option('--y <setting>', 'the one up a heat map'),
    new Option('--series <name>', 'whose heat map, where several policies have one'),
  ];
  for (const option of options) command.addOption(option.conflicts('figure'));
  return command;
}

export function choosesPlot({ plot, metric, x, y, series }: PlotFlags): boolean {
  return [plot, metric, x, y, series].some((flag) => flag !== undefined);
}

/** An experiment's default figure, with the panels that the flags ask for. */
export function withChosenPlot(figure: Figure, comparison: Comparison, flags: PlotFlags): Figure {
  const metrics = (flags.metric ?? 'speedup').split(',').map((id) => metricById(id.trim()).id);
  if (metrics.length > MAX_PANELS)
    throw new InputError('over-limit', `a figure has at most ${MAX_PANELS} panels`, { limit: MAX_PANELS });
  const panels = metrics.map((metric) => chosenPanel(comparison, metric, flags));
  const intervals = defaultIntervals(comparison, panels[0]);
  const baseline = (flags.plot === 'pareto' && frontBaseline(comparison)) || figure.baseline;
  return {
    ...figure,
    panels,
    baseline,
    intervals,
    columns: panels.length > 1 || isStrip(comparison, panels[0]) ? 2 : 1,
  };
}

function chosenPanel(comparison: Comparison, metric: string, flags: PlotFlags): MetricPanel {
  const [x, y] = [flags.x, flags.y].map((name) => name && sweptAxis(comparison, name));
  const { series } = flags;
  const kind = flags.plot ?? (y || series ? 'heat-map' : x && 'line');
  if (!kind) return defaultPanel(comparison, metric);
  if (kind === 'heat-map') {
    const axes = heatMapAxes(comparison).find((pair) => pair.x === (x ?? pair.x) && pair.y === (y ?? pair.y));
    if (!axes)
      throw new InputError(
        'sweep-needed',
        'a heat map needs a policy whose results sweep two different settings',
      );
    return { kind, metric, ...axes, series };
  }
  if (y || series)
    throw new InputError('conflicting-options', '--y and --series are for a heat map', { option: 'y' });
  if (x && kind !== 'line')
    throw new InputError('conflicting-options', '--x is for a line or a heat map', { option: 'x' });
  return x ? { kind: 'line', metric, x } : panelOf(kind, metric, comparison);
}

/** A parameter may go by its bare name. */
function sweptAxis({ contenders }: Comparison, name: string): string {
  const swept = sweptAxes(contenders);
  const found = [name, POLICY_AXIS + name].find((axis) => swept.includes(axis));
  if (found) return found;
  throw unknownName('swept setting', name, swept);
}
