import { formatValue } from '../figures/format.ts';
import type { Comparison, Contender } from './comparison.ts';
import { meanName } from './metrics.ts';
import { entriesOf, type Cell, type Entry, type Summary } from './summary.ts';

export interface TableLine extends Omit<Entry, 'cellOf'> {
  /** For each column. */
  readonly cells: readonly (Cell | undefined)[];
  readonly best: readonly boolean[];
}

/** Workloads down, and policies across. */
export interface WorkloadTable {
  /** The one hierarchy that it is of, where others have tables of their own. */
  readonly hierarchy?: string;
  readonly columns: readonly { readonly contender: Contender; readonly label: string }[];
  readonly lines: readonly TableLine[];
  /** The labels of the bounds, which are never counted best. */
  readonly bounds: readonly string[];
}

/** This many series stay in one table, whatever their hierarchies. */
const FEW_SERIES = 4;

/** One table, or one for each hierarchy. */
export function workloadTables(comparison: Comparison, summary: Summary): WorkloadTable[] {
  const { naming, contenders } = comparison;
  const { metric } = summary;
  const splits =
    contenders.length > FEW_SERIES && new Set(contenders.map(({ sample }) => sample.policy)).size > 1;
  const groups = Map.groupBy(summary.rows, ({ contender }) => (splits ? contender.sample.hierarchy : ''));
  const isBound = ({ sample }: Contender): boolean => naming.entry(sample)?.needs.future === true;
  const entries = entriesOf(summary, meanName(metric));
  return [...groups].map(([hierarchy, rows]) => {
    const apart = groups.size > 1;
    const columns = rows.map(({ contender }) => ({
      contender,
      label: apart ? naming.policyLabel(contender.sample) : contender.label,
    }));
    const lines = entries.map(({ cellOf, ...entry }) => {
      const cells = rows.map(cellOf);
      const rivals = cells.map((cell, at) => (isBound(rows[at].contender) ? undefined : cell));
      const isMean = entry.name === undefined && summary.suites.length > 0;
      const scope = entry.suite
        ? `${naming.shown(entry.suite.name)} ${entry.label.toLowerCase()}`
        : entry.label.replace(/^All/, `${meanName(metric)} of all`);
      return { ...entry, label: isMean ? scope : entry.label, cells, best: bestOf(rivals, summary) };
    });
    const bounds = columns.filter(({ contender }) => isBound(contender)).map(({ label }) => label);
    return { hierarchy: apart ? hierarchy : undefined, columns, lines, bounds };
  });
}

/** Values that print alike tie. Where all do, none is best. */
function bestOf(cells: readonly (Cell | undefined)[], { metric: { better, unit } }: Summary): boolean[] {
  const values = cells.flatMap((cell) => cell?.value ?? []);
  const best = formatValue(better === 'lower' ? Math.min(...values) : Math.max(...values), unit);
  const marks = cells.map((cell) => !!better && !!cell && formatValue(cell.value, unit) === best);
  return marks.filter(Boolean).length < values.length ? marks : marks.map(() => false);
}
