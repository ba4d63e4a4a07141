import type { InputError } from '../../../shared/input-error.ts';
import type { CppSource } from './source.ts';

const ERROR =
  /(?:fatal )?error: (.*)|((?:undefined reference to|multiple definition of|duplicate symbol|Undefined symbols) .*)/;
const PARTS = 'BLOCK|cache_block|CACHE|O3_CPU|UNCORE';
const MOST_LISTED = 8;

/** How g++ and clang say that a part of the simulator lacks a member. */
const LACKS = [
  String.raw`'[^']*\b(?<part>${PARTS})'}? has no member named '(?<member>\w+)'`,
  String.raw`no member named '(?<member>\w+)' in '[\w:]*\b(?<part>${PARTS})'`,
  String.raw`(?:no declaration matches|prototype for) '[^'(]*\b(?<part>CACHE)::(?<member>\w+)\(`,
  String.raw`no '[^'(]*\b(?<part>CACHE)::(?<member>\w+)\(.*member function declared`,
  String.raw`definition of '(?<member>\w+)' does not match any declaration in '(?<part>CACHE)'`,
].map((pattern) => new RegExp(pattern));
const HOOK = /^(llc_)?(find_victim|update_replacement_state|initialize_replacement|replacement_final_stats)$/;

/** The first error of a failed build, at its line. */
export function buildError(source: CppSource, messages: string): InputError {
  const lines = messages.split('\n');
  const errors = lines.flatMap((line, index) => {
    const match = ERROR.exec(line);
    return match ? { cause: match[1] ?? match[2], index } : [];
  });
  // An error inside a template or a system header is blamed on the nearest line of the policy's that led there.
  const placeOf = (index: number): ReturnType<CppSource['placeIn']> =>
    source.placeIn([...lines.slice(0, index + 1).reverse(), ...lines.slice(index + 1)].join('\n'));

  const lacking = errors.flatMap(({ cause, index }) => {
    const name = missingPart(cause);
    return name ? { name, index } : [];
  });
  if (lacking.length > 0) {
    const names = [...new Set(lacking.map(({ name }) => name))];
    const listed = [...names.slice(0, MOST_LISTED), ...(names.length > MOST_LISTED ? ['more'] : [])];
    const cause = `it needs what Waybench's ChampSim interface lacks, as if written for a modified simulator: ${listed.join(', ')}`;
    const hook = /^a public (\w+)/.exec(names[0])?.[1];
    const place = (hook && source.find(new RegExp(`\\b${hook}\\b`))) || placeOf(lacking[0].index);
    return source.error('policy-needs-simulator', place, cause);
  }
  const [
    { cause, index } = {
      cause: messages.trim().split('\n')[0] || 'the compiler failed, and gave no reason',
      index: 0,
    },
  ] = errors;
  const isAssertion = errors.length > 0 && errors.every((error) => /^static.assert/.test(error.cause));
  return source.error(
    isAssertion ? 'policy-assertion' : 'policy-fault',
    placeOf(index),
    source.reworded(cause),
  );
}

function missingPart(cause: string): string | undefined {
  const { part, member } = LACKS.map((pattern) => pattern.exec(cause)?.groups).find(Boolean) ?? {};
  if (!part) return /waybench-lacks ([\w ]+)/.exec(cause)?.[1];
  return `${part}::${member}${HOOK.test(member) ? ' with these parameters' : ''}`;
}
