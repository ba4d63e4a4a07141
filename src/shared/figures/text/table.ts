import type { Comparison } from '../../analysis/comparison.ts';
import { meanName, metricHeading, type Metric } from '../../analysis/metrics.ts';
import type { Estimate } from '../../analysis/statistics.ts';
import type { Summary } from '../../analysis/summary.ts';
import { workloadTables, type TableLine, type WorkloadTable } from '../../analysis/workload-table.ts';
import { slug } from '../../project/names.ts';
import { panelSummary } from '../charts/panel.ts';
import { metricPanels, metricsOf, tableRows } from '../compose.ts';
import type { Figure } from '../figure.ts';
import { formatInterval, formatValue } from '../format.ts';
import { latex, withDefinitions } from './latex.ts';

/** What a page's width and one column's hold, in letters of the tables' small type; and a page's height, in rows. */
const PAGE_LETTERS = 108;
const COLUMN_LETTERS = 52;
const PAGE_ROWS = 56;
/** The least width of a column of numbers, and the gap between columns. */
const NUMBER_LETTERS = 6;
const GAP_LETTERS = 2;

/** One float. */
interface Table {
  readonly caption: readonly string[];
  readonly columns: number;
  readonly letters: number;
  readonly lines: readonly string[];
}

const row = (cells: readonly string[]): string => `${cells.join(' & ')} \\\\`;
const bold = (text: string): string => `\\textbf{${text}}`;
const small = (text: string): string => `{\\scriptsize ${latex(text)}}`;

/** The numbers that a figure plots, as booktabs tables: workloads by policies for each metric, or else the means. */
export function latexTable(comparison: Comparison, figure: Figure): string {
  const panels = metricPanels(figure);
  const summaries = panels.map((panel) => panelSummary(comparison, panel));
  const distinct = [
    ...new Map(summaries.map((summary) => [summary.noun + metricHeading(summary.metric), summary])).values(),
  ];
  const costs = metricsOf(figure)
    .filter(({ id }) => !panels.some(({ metric }) => metric === id))
    .map((cost) => comparison.summary(cost));
  const tables =
    tableRows(figure) === 'means' || distinct.every(({ names }) => names.length === 1)
      ? [meansTable(comparison, [...distinct, ...costs], figure.intervals)]
      : [
          ...distinct.flatMap((summary) =>
            workloadTables(comparison, summary).flatMap((table) =>
              pages(comparison, summary, table, figure.intervals),
            ),
          ),
          ...(costs.length > 0 ? [meansTable(comparison, costs, false)] : []),
        ];
  const floats = tables.map(({ caption, columns, letters, lines }, at) => {
    const environment = letters > COLUMN_LETTERS ? 'table*' : 'table';
    const sentences = [`${figure.name.replace(/\.$/, '')}.`, ...caption, comparison.ruling ?? ''];
    return [
      `\\begin{${environment}}`,
      '  \\centering\\footnotesize\\setlength{\\tabcolsep}{4pt}',
      `  \\caption{${latex(sentences.join(' ').trim())}}`,
      `  \\label{tab:${slug(figure.name, 'results')}${at > 0 ? `-${at + 1}` : ''}}`,
      `  \\begin{tabular}{l${'r'.repeat(columns)}}`,
      ...['\\toprule', ...lines, '\\bottomrule'].map((line) => `    ${line}`),
      '  \\end{tabular}',
      `\\end{${environment}}\n`,
    ].join('\n');
  });
  return withDefinitions(`% Needs \\usepackage{booktabs}.\n${floats.join('\n')}`);
}

function number(estimate: Estimate | undefined, { unit }: Metric): string {
  return estimate ? latex(formatValue(estimate.value, unit)) : '--';
}

const lettersOf = (texts: readonly string[]): number =>
  texts.reduce((most, { length }) => Math.max(most, length), NUMBER_LETTERS) + GAP_LETTERS;

function meansTable(comparison: Comparison, summaries: readonly Summary[], intervals: boolean): Table {
  const { contenders, baselineLabel } = comparison;
  const [{ labels, noun }] = summaries;
  const headings = summaries.map(({ metric }) => metricHeading(metric, baselineLabel));
  const rows = contenders.map(({ label }, at) => {
    const cells = summaries.map(({ rows, metric }) => {
      const { mean } = rows[at];
      return (
        number(mean, metric) +
        (intervals && mean?.interval ? ` ${small(formatInterval(mean.interval, metric.unit))}` : '')
      );
    });
    return row([latex(label), ...cells]);
  });
  const notes = summaries.flatMap(({ notes }) => notes);
  const isWhole = summaries.every(({ common }) => common.length === labels.length);
  const means =
    labels.length > 1 ? [row(['', ...summaries.map(({ metric }) => meanName(metric).toLowerCase())])] : [];
  return {
    caption: [
      ...(labels.length === 1
        ? [`Results for ${labels[0]}.`]
        : isWhole
          ? [`Means over ${labels.length} ${noun}.`]
          : []),
      ...notes,
      ...(rows.some((line) => line.includes('\\scriptsize'))
        ? ['Brackets hold 95% confidence intervals.']
        : []),
    ],
    columns: summaries.length,
    letters: headings.reduce(
      (sum, { length }) => sum + Math.max(length, intervals ? 18 : 0) + GAP_LETTERS,
      lettersOf(contenders.map(({ label }) => label)),
    ),
    lines: [row(['Policy', ...headings.map(latex)]), ...means, '\\midrule', ...rows],
  };
}

/** A table too wide or too long for a page goes on in further floats. */
function pages(comparison: Comparison, summary: Summary, table: WorkloadTable, intervals: boolean): Table[] {
  const { metric, noun, notes } = summary;
  const { lines, hierarchy, bounds } = table;
  const nameLetters = lettersOf(lines.map((line) => line.label));
  const widths = table.columns.map(({ label }) => lettersOf([label]));
  const across = chunks([...widths.keys()], (at) => widths[at], PAGE_LETTERS - nameLetters);
  const hasInterval = ({ cells }: TableLine): boolean => intervals && cells.some((cell) => cell?.interval);
  const down = chunks(lines, (line) => (hasInterval(line) ? 3 : 1), PAGE_ROWS);
  const caption = [
    `${metricHeading(metric, comparison.baselineLabel)}${hierarchy ? ` on ${hierarchy}` : ''}${noun === 'programs' ? ', for each program across the mixes that hold it' : ''}.`,
    ...(lines.some(({ best }) => best.includes(true))
      ? [`The best is in bold${bounds.length > 0 ? `, leaving aside ${bounds.join(' and ')}` : ''}.`]
      : []),
    ...(lines.some(hasInterval) ? ['Small rows bound 95% confidence intervals.'] : []),
    ...notes,
  ];
  const linesOf = (line: TableLine, before: TableLine | undefined, columns: readonly number[]): string[] => {
    const cells = columns.map((at) => (line.best[at] ? bold : String)(number(line.cells[at], metric)));
    const bound = (end: 'low' | 'high'): string =>
      row([
        `\\quad${small(end)}`,
        ...columns
          .map((at) => line.cells[at]?.interval)
          .map((interval) => (interval ? small(formatValue(interval[end], metric.unit)) : '')),
      ]);
    const isParted = !before || before.name === undefined || (line.name === undefined && !line.suite);
    const label = latex(line.label);
    return [
      ...(isParted ? ['\\midrule'] : []),
      row([line.name === undefined && line.suite ? `\\emph{${label}}` : label, ...cells]),
      ...(hasInterval(line) ? [bound('low'), bound('high')] : []),
    ];
  };
  return across.flatMap((columns, part) =>
    down.map((some, page) => ({
      caption: part + page === 0 ? caption : [caption[0], 'Continued.'],
      columns: columns.length,
      letters: columns.reduce((sum, at) => sum + widths[at], nameLetters),
      lines: [
        row([
          noun === 'programs' ? 'Program' : 'Workload',
          ...columns.map((at) => latex(table.columns[at].label)),
        ]),
        ...some.flatMap((line, at) => linesOf(line, some[at - 1], columns)),
      ],
    })),
  );
}

/** Runs of items, each as long as its sizes allow. */
function chunks<Item>(items: readonly Item[], sizeOf: (item: Item) => number, most: number): Item[][] {
  const runs: Item[][] = [];
  let size = Infinity;
  for (const item of items) {
    size += sizeOf(item);
    if (size <= most) runs[runs.length - 1].push(item);
    else {
      runs.push([item]);
      size = sizeOf(item);
    }
  }
  return runs;
}
