import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { loadPolicy } from '../../../src/main/own-policies/load.ts';
import { Sandbox } from '../../../src/main/own-policies/sandbox/client.ts';
import { trust } from '../../../src/main/own-policies/trust.ts';
import { policySource } from '../../../src/main/own-policies/version.ts';
import { checkRequest } from '../../../src/main/requests/check.ts';
import { ResultsDatabase } from '../../../src/main/results/database.ts';
import { Runner } from '../../../src/main/runs/runner.ts';
import { FIXED_WAY, ROUND_ROBIN, withVictim } from '../../support/own-policies.ts';
import { sandbox as scratchHome } from '../../support/projects.ts';
import { hierarchies, loopTrace } from '../../support/runs.ts';

const folder = scratchHome()();
process.env.WAYBENCH_POLICY_SECONDS = '1.5';
process.env.WAYBENCH_POLICY_MEBIBYTES = '500';
const sandbox = new Sandbox();
const runner = new Runner({ jobs: 1 });
after(() => (sandbox.close(), runner.close()));
const traces = [await loopTrace(folder, 'ten', 5, 10), await loopTrace(folder, 'twenty', 5, 20)];

function load(text) {
  const own = policySource('mine', 'mine.ts', text);
  trust(own);
  return loadPolicy(own, sandbox);
}

/** The misses of the policy on each trace, and its failures. LRU runs beside it, and must never be harmed. */
async function run(text, options = {}, order = traces) {
  const request = {
    workloads: order.map((trace) => ({ name: trace.name, traces: [trace] })),
    hierarchies: hierarchies(),
    policies: [{ id: 'mine' }, { id: 'lru' }],
    ownPolicies: [await load(text)],
    window: { warmup: 0 },
  };
  const report = await runner.run(checkRequest(request), new ResultsDatabase(), {
    ignoreStored: true,
    ...options,
  });
  const misses = (id) =>
    report.results.filter(({ policy }) => policy === id).map(({ cores }) => cores[0].llc.misses);
  if (!report.cancelled) assert.deepEqual(misses('lru'), order === traces ? [50, 100] : [100, 50]);
  return { ...report, misses: misses('mine') };
}

const edited = (from, to) => FIXED_WAY.replace(from, to);
const after13 = (code) => `${FIXED_WAY}${code}\n`;

// prettier-ignore
const AT_LOAD = {
  'a syntax error': [edited('hit() {}', 'hit() { let = = 1; }'), /^mine\.ts:8: SyntaxError/],
  'a name declared twice': [after13('const a = 1;\nconst a = 2;'), /^mine\.ts:15: SyntaxError: .*'a' has already been declared/],
  'an exception': [after13('null.size;'), /^mine\.ts:14: TypeError/],
  'a misspelt import': [edited('integer }', 'integer, Recensy }') + 'Recensy;', /^mine\.ts:1: .* no "Recensy"\. Did you mean "Recency"/],
  'a second file': [after13("import { a } from './a.ts'; a;"), /^mine\.ts:14: cannot import "\.\/a\.ts"\. A policy is one file/],
  "one of Node's modules": [after13("import 'node:fs';"), /^mine\.ts:14: cannot import "node:fs"/],
  'a dynamic import': [after13("import('node:fs');"), /^mine\.ts:14: a policy is one file/],
  'an internal module that is gone': [after13("import 'waybench/internal/gone';"), /^mine\.ts:14: this release .* has no/],
  'no export': [edited('export default ', ''), /^mine\.ts:3: .*export default/],
  'an empty file': ['', /^mine\.ts:1: .*export default/],
  'no storage': [edited('storageBits: () => 0,', ''), /^mine\.ts:3: the policy lacks storageBits\(\)/],
  'a misspelt field': [edited("title: 'Fixed way',", "title: 'F', randomized: true,"), /^mine\.ts:4: .*Did you mean "randomised"/],
  'a default outside its limits': [edited('integer(0,', 'integer(9,'), /^mine\.ts:5: parameters\.way\.default: 9 is outside/],
  'a bare parameter': [edited(/integer\(.*\)/, '3'), /^mine\.ts:5: parameters\.way: declare a parameter with/],
  'a change to a shared part': [after13("import { Rrpv } from 'waybench/policy';\nRrpv.prototype.victim = () => 0;"), /^mine\.ts:15: TypeError/],
  'an endless loop': [after13('\nfor (;;);'), /^mine\.ts:15: .*endless loop/],
};

for (const [name, [text, message]] of Object.entries(AT_LOAD))
  test(`at load, ${name} is reported with its line`, () =>
    assert.rejects(load(text), { name: 'InputError', message }));

// prettier-ignore
const IN_A_RUN = {
  'an exception': [withVictim('context.nothing.way'), /^mine\.ts:9: TypeError/],
  'thrown text': [withVictim("{ throw 'no way'; }"), /^mine\.ts:9: no way$/],
  'a way that is too high': [withVictim('4'), /^mine\.ts:9: victim\(\) returned 4 for set 0; a way is 0 to 3/],
  'no way at all': [withVictim('{}'), /^mine\.ts:9: victim\(\) returned undefined/],
  'a missing hook': [edited('fill() {},', ''), /^mine\.ts:7: what create\(\) returns lacks fill\(\)/],
  'a misspelt hook': [edited('fill() {},', 'fill() {}, bypas: () => true,'), /^mine\.ts:10: .*Did you mean "bypass"/],
  'an epoch that never ends': [edited('fill() {},', 'fill() {}, endEpoch() {},'), /^mine\.ts:10: .*without epochCycles/],
  'a field that an access lacks': [withVictim('access.address & 3'), /^mine\.ts:9: access: unknown field "address"/],
  'storage that is no number': [edited('() => 0', '() => NaN'), /^mine\.ts:6: storageBits\(\) returned NaN/],
  'a counter that is no number': [edited('fill() {},', "fill() {}, counters: () => ({ a: 'b' }),"), /^mine\.ts:10: counters\(\)/],
  'Math.random': [withVictim('Math.floor(Math.random() * 4)'), /^mine\.ts:9: Math\.random\(\) .*context\.random/],
  'the date': [withVictim('Date.now() & 3'), /^mine\.ts:9: Date .*access\.cycle/],
  'the clock': [withVictim('performance.now() & 3'), /^mine\.ts:9: performance /],
  'undeclared randomness': [withVictim('context.random.below(4)'), /^mine\.ts:9: .*randomised: true/],
  'ending the process': [withVictim('process.exit(0)'), /^mine\.ts:9: process /],
  'endless recursion': [`${withVictim('deeper()')}function deeper() { return deeper() + 1; }`, /^mine\.ts:14: RangeError/],
  'an endless loop': [withVictim('{\n      while (access.set < 1);\n    }'), /^mine\.ts:10: .*endless loop/],
  'filling the heap': [withVictim('{ for (const all = []; ; ) all.push(new Array(1e6).fill(0.5)); }'), /^mine\.ts:9: it ran out of memory/],
  'filling typed arrays': [withVictim('{ for (const all = []; ; ) all.push(new Uint8Array(1e8).fill(1)); }'), /^mine\.ts:9: it ran out of memory/],
};

for (const [name, [text, message]] of Object.entries(IN_A_RUN)) {
  test(`in a run, ${name} is reported with its line`, async () => {
    const { misses, failures } = await run(text);
    assert.deepEqual([misses, failures.length], [[], 2]);
    for (const failure of failures) assert.match(failure.message, message);
  });
}

test('after an endless loop, the same policy is not tried on other workloads', async () => {
  // Only the longer trace, which runs first, has the 30 replacements that set the loop off.
  const text = `${withVictim('{ while (++victims > 30); return 0; }')}let victims = 0;`;
  const { failures } = await run(text, {}, traces.toReversed());
  assert.deepEqual(
    failures.map(({ code }) => code),
    ['policy-runaway', 'policy-runaway'],
  );
});

test('after all those, a sound policy gives the counts worked out by hand', async () => {
  assert.deepEqual((await run(FIXED_WAY)).misses, [23, 43]);
});

test("state at a file's top level starts afresh for each run", async () => {
  // Had the first run's 19 victims been counted, the second would return a way that does not exist.
  assert.deepEqual((await run(`${withVictim('(++calls > 39 ? 9 : 0)')}let calls = 0;`)).misses, [23, 43]);
  assert.deepEqual((await run(ROUND_ROBIN)).misses, [50, 100]);
});

test('a policy may throw an InputError that has a message and no code', async () => {
  const source = edited('storageBits', "refuse() { throw new InputError('too few ways'); }, storageBits");
  const { failures } = await run(`import { InputError } from 'waybench/internal/input-error'; ${source}`);
  assert.match(failures[0].message, /:\d+: too few ways$/);
  assert.equal(failures[0].code, 'policy-fault');
});

test('a refusal leaves the policy out, with its reason', async () => {
  const { failures } = await run(
    edited('storageBits', 'refuse: ({ ways }) => `needs more than ${ways} ways`, storageBits'),
  );
  assert.partialDeepStrictEqual(failures[0], {
    message: 'mine needs more than 4 ways',
    unsuitable: 'needs more than 4 ways',
    code: 'policy-unsuitable',
  });
});

test('TypeScript as people write it loads, and line ends do not change the hash', async () => {
  const text = `import * as waybench from 'waybench/policy';
    import { type Access, isDemand as demanded } from "waybench/policy"
    enum Way { First }
    const process = (access: Access): boolean => demanded(access)
    class Mine<T> implements waybench.Policy {
      spare!: T; #way = Way.First
      constructor(private readonly ways: number) {}
      hit() {} fill() {}
      victim(access: Access) { return process(access) ? this.#way : this.ways; }
    }
    export const mine = waybench.definePolicy({ title: '缓存', storageBits: () => 0, create: ({ ways }) => new Mine<1>(ways) })`;
  assert.deepEqual((await run(text)).misses, [23, 43]);
  assert.equal((await load(`\uFEFF${text.replaceAll('\n', '\r\n')}`)).hash, (await load(text)).hash);
});

test('a run can be cancelled while a policy is stuck', async () => {
  const stop = new AbortController();
  const onProgress = ({ activities }) => activities.some((text) => text.startsWith('mine')) && stop.abort();
  const { cancelled, failures } = await run(withVictim('{ for (;;); }'), { signal: stop.signal, onProgress });
  assert.deepEqual([cancelled, failures], [true, []]);
});

test('code that is not trusted is never loaded', () =>
  assert.rejects(loadPolicy(policySource('mine', 'mine.ts', 'throw 1'), sandbox), /not trusted/));
