import { Option, type Command } from 'commander';
import { z } from 'zod';
import { Comparison } from '../../../shared/analysis/comparison.ts';
import { parseRule } from '../../../shared/analysis/rule.ts';
import { metricPanels } from '../../../shared/figures/compose.ts';
import {
  figureSchema,
  LEGEND_PLACES,
  SORT_KEYS,
  type Figure,
  type Sort,
} from '../../../shared/figures/figure.ts';
import { at, InputError } from '../../../shared/input-error.ts';
import { readSetting } from '../../../shared/setting.ts';
import { unknownName } from '../../../shared/suggest.ts';
import type { FigureSource } from '../../explain/source.ts';
import type { PageFlags } from './figure-files.ts';
import { collect } from './options.ts';

/** Each overrides the figure's own setting, saved or not. */
export interface SettingFlags extends Partial<
  Pick<Figure, 'legend' | 'wrap' | 'abreast' | 'hatching' | 'intervals' | 'table'>
> {
  readonly width?: number;
  readonly height?: number;
  readonly fontSize?: number;
  readonly label?: string[];
  readonly normalise?: boolean;
  readonly percent?: boolean;
  readonly log?: boolean;
  readonly min?: number;
  readonly max?: number;
  readonly values?: 'all' | 'means';
  readonly baseline?: string;
  readonly policy?: string;
  readonly suite?: string[];
  readonly suites?: boolean;
  readonly where?: string;
  readonly sort?: string;
  readonly descending?: boolean;
}

/** A number that the figure's field allows. */
function numberFor(
  flag: string,
  field?: 'widthPt' | 'heightPt' | 'fontSizePt' | 'abreast',
): (text: string) => number {
  const { minValue, maxValue, isInt } = field ? figureSchema.shape[field].unwrap() : z.number();
  const range = {
    kind: isInt ? 'integer' : 'real',
    default: 0,
    min: minValue ?? -Infinity,
    max: maxValue ?? Infinity,
  } as const;
  return (text) => at(flag, () => readSetting(range, text) as number);
}

export function addSettingOptions(command: Command): Command {
  return command
    .optionsGroup('What to plot:')
    .option('--baseline <policy>', 'compare with this policy')
    .option('--policy <list>', 'only these policies, in this order')
    .option('--suite <name>', 'only the workloads of this suite (repeats)', collect)
    .option('--where <rule>', 'only the workloads that pass, such as "mpki > 1" under the baseline')
    .option('--sort <key>', "order the workloads by name, the baseline's mpki, or speedup:POLICY")
    .option('--descending', 'from the greatest')
    .option('--suites', 'set the suites apart, each with its mean (default)')
    .option('--no-suites', 'run them together')
    .option('--intervals', 'draw 95% confidence intervals')
    .option('--no-intervals', 'leave them out')
    .addOption(new Option('--table <rows>', "a LaTeX table's rows").choices(['workloads', 'means']))
    .optionsGroup("Every panel's axis:")
    .option('--normalise', "divide each value by the baseline's")
    .option('--percent', 'show ratios and shares in percent')
    .option('--no-percent', 'show them as ratios')
    .option('--log', 'a logarithmic axis')
    .option('--min <value>', "the axis's lower end", numberFor('--min'))
    .option('--max <value>', 'its upper end; a bar that is cut off shows its value', numberFor('--max'))
    .addOption(new Option('--values <bars>', 'the bars that carry their values').choices(['all', 'means']))
    .optionsGroup('The page:')
    .option('--width <pt>', "in TeX's points, in place of the venue's", numberFor('--width', 'widthPt'))
    .option('--height <pt>', 'of the whole figure', numberFor('--height', 'heightPt'))
    .option('--font-size <pt>', 'from 7 to 12', numberFor('--font-size', 'fontSizePt'))
    .option('--abreast <n>', 'how many panels stand side by side', numberFor('--abreast', 'abreast'))
    .addOption(new Option('--legend <place>', 'where the legend goes').choices(LEGEND_PLACES))
    .option('--wrap', 'continue the bars in further rows')
    .option('--no-wrap', 'keep them to one')
    .option('--hatching', 'hatch bars and dash lines, for grey print (default)')
    .option('--no-hatching', 'use colour alone')
    .option('--label <text=label>', 'replace any text; with no label, leave a title out (repeats)', collect);
}

const given = <Fields extends object>(fields: Fields): Partial<Fields> =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Partial<Fields>;

type Selection = Pick<Figure, 'baseline' | 'filters' | 'sort'>;

/** A figure's choice of results, as the flags change it. Its default plots depend on that. */
export function selectionOf(figure: Selection, source: FigureSource, flags: SettingFlags): Selection {
  const { allContenders, workloads, suiteOf } = new Comparison(source.results, source);
  const among = (what: string, flag: string, all: readonly string[]) => (name: string) =>
    at(flag, () => {
      const found =
        all.find((other) => other === name) ??
        all.find((other) => other.toLowerCase() === name.trim().toLowerCase());
      if (found === undefined) throw unknownName(what, name, [...new Set(all)]);
      return found;
    });
  const policyOf = (flag: string): ((name: string) => string) =>
    among(
      'policy',
      flag,
      allContenders.map(({ sample }) => sample.policy),
    );
  const policies = flags.policy?.split(',').map(policyOf('--policy'));
  const suites = flags.suite?.map(among('suite', '--suite', workloads.map(suiteOf)));
  if (flags.where !== undefined) at('--where', () => parseRule(flags.where!));

  const [key, ...whose] = flags.sort?.split(':') ?? [];
  const by = key === undefined ? undefined : (among('order', '--sort', SORT_KEYS)(key) as Sort['by']);
  if (whose.length > 0 && by !== 'speedup')
    throw new InputError('conflicting-options', '--sort takes a policy only with speedup', {
      option: 'sort',
    });
  if (flags.descending && !(by ?? figure.sort?.by))
    throw new InputError('conflicting-options', '--descending needs --sort', { option: 'descending' });
  const policy = whose.length > 0 ? policyOf('--sort')(whose.join(':')) : undefined;
  const sort = given({
    by,
    policy,
    policies,
    descending: flags.descending ?? (by && false),
    bySuite: flags.suites,
  });
  return {
    baseline:
      flags.baseline === undefined
        ? figure.baseline
        : { ...figure.baseline, policy: policyOf('--baseline')(flags.baseline) },
    filters: { ...figure.filters, ...given({ policies, suites, rule: flags.where }) },
    sort: Object.keys(sort).length > 0 ? { ...figure.sort, ...sort } : figure.sort,
  };
}

/** The figure with the axes, the page and the labels that the flags ask for. */
export function withSettings(figure: Figure, flags: SettingFlags & PageFlags): Figure {
  const { normalise: normalised, percent, log, min, max, values } = flags;
  const { legend, wrap, abreast, hatching, intervals, table } = flags;
  const axis = given({ normalised, percent, log, min, max, values });
  if (Object.keys(axis).length > 0 && metricPanels(figure).length === 0)
    throw new InputError('conflicting-options', "an explanation's axes cannot be set", {
      option: Object.keys(axis)[0],
    });
  return {
    ...figure,
    ...((flags.venue ?? flags.columns) && { widthPt: undefined }),
    ...given({
      widthPt: flags.width,
      heightPt: flags.height,
      fontSizePt: flags.fontSize,
      legend,
      wrap,
      abreast,
      hatching,
      intervals,
      table,
    }),
    panels: figure.panels.map((panel) => (panel.kind === 'explanation' ? panel : { ...panel, ...axis })),
    labels: { ...figure.labels, ...labelsOf(flags) },
  };
}

/** The first `=` outside brackets parts the two, since a policy's parameters hold others. */
export function labelsOf({ label = [] }: SettingFlags): Record<string, string> {
  const pairs = label.map((text) => {
    const [, from, to] = /^((?:\([^()]*\)|[^=(])+)=(.*)$/s.exec(text) ?? /^([^=]+)=(.*)$/s.exec(text) ?? [];
    if (from === undefined)
      throw new InputError(
        'invalid-value',
        `--label takes TEXT=LABEL, such as GMean=Geomean, not "${text}"`,
        { option: 'label', text },
      );
    return [from, to];
  });
  return Object.fromEntries(pairs);
}
