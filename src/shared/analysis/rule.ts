import { InputError } from '../input-error.ts';
import { parseNumber } from '../quantity.ts';
import { metricById, METRICS, type Metric } from './metrics.ts';

/** One condition on a workload, such as `mpki > 1` or `speedup(ship) < 1`. */
export interface Clause {
  readonly metric: Metric;
  /** The default is the baseline. */
  readonly policy?: string;
  /** Such as "over 1". */
  readonly words: string;
  /** Of a value in the metric's unit. */
  readonly holds: (value: number) => boolean;
}

const RELATIONS: { spellings: string[]; holds: (value: number, bound: number) => boolean }[] = [
  { spellings: ['at least', '>=', '≥'], holds: (value, bound) => value >= bound },
  { spellings: ['at most', '<=', '≤'], holds: (value, bound) => value <= bound },
  { spellings: ['over', 'above', '>'], holds: (value, bound) => value > bound },
  { spellings: ['under', 'below', '<'], holds: (value, bound) => value < bound },
];

const SIGNS = RELATIONS.flatMap(({ spellings }) => spellings).join('|');
const CLAUSE = new RegExp(`^(\\w+?) ?(?:\\( ?(.+?) ?\\))? ?(${SIGNS}) ?([-+.\\d][.\\de-]*) ?(%?)$`, 'i');

/** Clauses joined by "and". */
export function parseRule(rule: string): Clause[] {
  return rule
    .trim()
    .replace(/\s+/g, ' ')
    .split(/ and /i)
    .map((clause) => {
      const [, name, policy, sign, number, percent] = CLAUSE.exec(clause) ?? [];
      const fault = (cause: string): InputError =>
        new InputError('invalid-rule', `cannot read the rule "${clause}": ${cause}`, { clause });
      if (!name) throw fault('write a metric, > or <, and a number, as in "mpki > 1" or "speedup(ship) < 1"');
      const metric = METRICS.find(({ id }) => id.toLowerCase() === name.toLowerCase()) ?? metricById(name);
      if (metric.relative && !policy) throw fault(`say whose, as in "${metric.id}(ship) ${sign} ${number}"`);
      if (percent && metric.unit !== '%') throw fault(`${metric.id} is not in percent`);
      const { spellings, holds } = RELATIONS.find(({ spellings }) => spellings.includes(sign.toLowerCase()))!;
      const bound = parseNumber(number);
      return {
        metric,
        policy,
        words: `${spellings[0]} ${bound}${metric.unit === '%' ? '%' : ''}`,
        holds: (value) => holds(value, bound),
      };
    });
}
