import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { READER_REVISION } from '../../src/main/traces/identity.ts';
import { ENGINE_REVISION } from '../../src/sim/simulation.ts';
import { measureAll } from './runs.ts';

const FILE = join(import.meta.dirname, 'pinned.jsonl');
const CONSTANTS = { engine: 'ENGINE_REVISION', reader: 'READER_REVISION' };

export async function measure() {
  return { revisions: { engine: ENGINE_REVISION, reader: READER_REVISION }, runs: await measureAll() };
}

export function readPins() {
  const [revisions, ...runs] = readFileSync(FILE, 'utf8').trim().split('\n').map(JSON.parse);
  return { revisions, runs: Object.fromEntries(runs) };
}

/** A line for each run, so that a diff shows which ones moved. */
export function writePins({ revisions, runs }) {
  const lines = Object.entries(runs).map(([name, run]) => [name, { ...run, guards: undefined }]);
  writeFileSync(FILE, [revisions, ...lines].map((line) => `${JSON.stringify(line)}\n`).join(''));
}

/**
 * `unannounced` are the runs in which a number moved while no revision that it depends on rose. `stale` is all else
 * that calls for new pins. A count that was never pinned is neither.
 */
export function compare(pinned, now) {
  const unannounced = [];
  const stale = Object.keys(CONSTANTS)
    .filter((guard) => now.revisions[guard] !== pinned.revisions[guard])
    .map((guard) => `${CONSTANTS[guard]} has changed`);
  for (const name of Object.keys(pinned.runs)) if (!now.runs[name]) stale.push(`${name} no longer runs`);

  for (const [name, run] of Object.entries(now.runs)) {
    const pin = pinned.runs[name];
    if (!pin || pin.settings !== run.settings) {
      stale.push(`${name} is not pinned`);
      continue;
    }
    if (run.revision !== pin.revision) stale.push(`${name} has another revision`);
    const moved = Object.keys(pin.numbers).find((key) => run.numbers[key] !== pin.numbers[key]);
    const hasRisen =
      run.revision > pin.revision ||
      run.guards.some((guard) => now.revisions[guard] > pinned.revisions[guard]);
    if (moved === undefined || hasRisen) continue;
    const remedies = [
      ...(run.revision ? ["the policy's revision"] : []),
      ...run.guards.map((g) => CONSTANTS[g]),
    ];
    unannounced.push(
      `${name}: ${moved} was ${pin.numbers[moved]} and is ${run.numbers[moved]}. If that is meant, raise ${remedies.join(' or ')}.`,
    );
  }
  return { unannounced, stale };
}
