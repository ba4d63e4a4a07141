import { writeSync } from 'node:fs';
import { format } from 'node:util';
import { unknownName } from '../../../shared/suggest.ts';
import { Access } from '../../../sim/llc/access.ts';
import { Lines } from '../../../sim/llc/lines.ts';
import { Fault } from './fault.ts';

const CONSOLE_DESCRIPTOR = 3;
const MOST_LINES_LOGGED = 100;

const IRREPRODUCIBLE = 'would make results impossible to reproduce';
const BARRED = {
  [`${IRREPRODUCIBLE}. The simulated time is access.cycle`]: ['Date', 'performance', 'Temporal'],
  [`${IRREPRODUCIBLE}. Use context.random`]: ['crypto'],
  [`${IRREPRODUCIBLE}. A policy has only its context and its parameters`]: [
    ...['process', 'require', 'globalThis', 'global', 'fetch', 'navigator', 'Intl'],
    ...['WeakRef', 'FinalizationRegistry', 'Atomics'],
  ],
  'has no use in a policy, whose hooks must finish their work before they return': [
    ...['setTimeout', 'setInterval', 'setImmediate', 'queueMicrotask', 'Promise'],
  ],
};

/** Something that throws at any use. */
export function barred<Type>(message: string): Type {
  const refuse = (): never => {
    throw new Fault(message);
  };
  return new Proxy(function () {}, { get: refuse, set: refuse, apply: refuse, construct: refuse }) as Type;
}

/** The globals that a policy's code sees in place of the real ones. */
export function policyGlobals(id: string): Record<string, unknown> {
  const pairs = Object.entries(BARRED).flatMap(([why, names]) =>
    names.map((name) => [name, barred(`${name} ${why}`)]),
  );
  let logged = 0;
  const log = (...values: unknown[]): void => {
    if (++logged > MOST_LINES_LOGGED + 1) return;
    const text = logged > MOST_LINES_LOGGED ? 'the rest of this run is not logged' : format(...values);
    try {
      writeSync(CONSOLE_DESCRIPTOR, `${id}: ${text}\n`);
    } catch {
      // A window that was started without a terminal has no standard error.
    }
  };
  return { ...Object.fromEntries(pairs), console: { log, info: log, debug: log, warn: log, error: log } };
}

/** Changes this thread for good. The built-in policies never run in it. */
export function guardThread(): void {
  // `Math` itself stays, so that its other functions are compiled as they are for the built-in policies.
  Math.random = barred(
    `Math.random() ${IRREPRODUCIBLE}. Use context.random, and declare \`randomised: true\``,
  );
  // A file's types are not checked, and `access.address` would be `undefined` without a word. Real fields are
  // found before the end of the prototype chain, so they cost no more.
  refuseUnknownFields('access', new Access());
  refuseUnknownFields('lines', new Lines(1, 1));
  // A policy may be deep in a part's calls when it fails.
  Error.stackTraceLimit = 50;
}

function refuseUnknownFields(name: string, sample: object): void {
  const get = (target: object, field: string | symbol): unknown => {
    if (typeof field === 'symbol' || field in target || field === 'toJSON') return Reflect.get(target, field);
    throw new Fault(`${name}: ${unknownName('field', field, Object.keys(sample)).message}`);
  };
  Object.setPrototypeOf(Object.getPrototypeOf(sample), new Proxy({}, { get }));
}
