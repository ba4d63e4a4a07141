// An output does not say what policy or machine gave it, so its name must.
import { basename, dirname, resolve } from 'node:path';
import { MAX_NAME_LENGTH } from '../../shared/project/limits.ts';
import type { Output } from './statistics.ts';

export interface Labels {
  /** Undefined if nothing is left of the name. */
  readonly policy?: string;
  readonly machine?: string;
}

const NOISE =
  /^(champsim|champsimtrace|trace|xz|gz|txt|json|log|logs|out|outputs?|results?|stdout|stats|\d+cores?|\d+[km]|mix\d*)$/i;

/**
 * From names such as `stock.lru.gcc.txt`, `lru_403.gcc-16B.txt`, `mcf.xz-bimodal-no-no-ship-1core.txt` and
 * `hawkeye/mcf.txt`. Without its traces, a name is a machine and then a policy, which starts at a known one's id.
 */
export function labelsOf(
  outputs: readonly Output[],
  policies: readonly string[],
  machines: readonly string[] = [],
): Labels[] {
  const ids = policies.map(wordsOf).sort((first, second) => second.length - first.length);
  const startOf = (words: string[]): number =>
    words.findIndex((_, at) => ids.some((id) => startsWith(words.slice(at), id)));
  const names = outputs.map((output) => {
    const [own, folder] = [basename(output.path), basename(dirname(resolve(output.path)))].map((name) =>
      leftOf(name, output),
    );
    // As in ship/stock.gcc.txt.
    if (startOf(own) < 0 && startOf(folder) >= 0) return [...own, ...folder];
    return own.length > 0 ? own : folder;
  });
  const known = [
    ...machines.map(wordsOf),
    ...names.map((words) => words.slice(0, Math.max(0, startOf(words)))),
  ];
  return names.map((words) => {
    const prefixes = known.filter((machine) => machine.length < words.length && startsWith(words, machine));
    const start = startOf(words) >= 0 ? startOf(words) : Math.max(0, ...prefixes.map(({ length }) => length));
    const [machine, policy] = [words.slice(0, start), words.slice(start)];
    const id = policies.find((each) => wordsOf(each).join().toLowerCase() === policy.join().toLowerCase());
    return { policy: id ?? joined(policy), machine: joined(machine) };
  });
}

function leftOf(name: string, { run }: Output): string[] {
  const words = wordsOf(name);
  for (const trace of run.cores.map((core) => wordsOf(core.trace).filter((word) => word !== 'trace'))) {
    const at = words.findLastIndex((_, start) => startsWith(words.slice(start), trace));
    // A name may have only part of the trace's, such as mcf of 605.mcf_s-665B.
    if (at >= 0) words.splice(at, trace.length);
    else for (const word of trace) if (words.includes(word)) words.splice(words.lastIndexOf(word), 1);
  }
  return words.filter((word) => !NOISE.test(word));
}

function wordsOf(name: string): string[] {
  return name.split(/[\s._,:-]+|(?<=\w)\+(?=\w)/).filter(Boolean);
}

function startsWith(words: readonly string[], start: readonly string[]): boolean {
  return start.length > 0 && start.every((word, at) => word.toLowerCase() === words[at]?.toLowerCase());
}

function joined(words: readonly string[]): string | undefined {
  return words.join('-').slice(0, MAX_NAME_LENGTH) || undefined;
}
