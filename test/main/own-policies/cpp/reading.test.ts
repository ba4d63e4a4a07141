import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { declareCpp, macroArguments } from '../../../../src/main/own-policies/cpp/declare.ts';
import { championshipConfig, misfitsOf } from '../../../../src/main/own-policies/cpp/geometry.ts';
import { CppSource } from '../../../../src/main/own-policies/cpp/source.ts';
import { filesOfPolicy, readPolicyFile } from '../../../../src/main/own-policies/file.ts';
import { policySource } from '../../../../src/main/own-policies/version.ts';
import { withFields } from '../../../../src/shared/hierarchy/hierarchy.ts';
import { isPolicyPath } from '../../../../src/shared/own-policy.ts';
import { joinFiles, pathOfFile, splitFiles } from '../../../../src/shared/policy-files.ts';
import { geometryOf } from '../../../../src/sim/policies/geometry.ts';
import { writeFiles } from '../../../support/cpp-policies.ts';
import { scratchFolder } from '../../../support/runs.ts';

const OLD = 'uint32_t GetVictimInSet(uint32_t cpu) { return 0; }';
const LATER = 'uint32_t CACHE::find_victim(uint32_t cpu) { return 0; }';
const sourceOf = (text) => new CppSource(policySource('mine', 'mine.cc', text));
const machine = (size, cores = 1, more = {}) =>
  geometryOf(withFields({ 'llc.size': size * 2 ** 20, ...more }), cores);

test("a version covers the user's files, and neither the simulator's nor anything else", () => {
  const folder = scratchFolder();
  const path = writeFiles(folder, {
    'replacement/mine/mine.cc': `#include "cache.h"\n#include "util.h"\n#include <vector>\n#include "shared.h"\n// #include "old.h"\n#include "../../secret"\n${LATER}`,
    'replacement/mine/util.h': '#include "util.h"',
    'replacement/mine/util.cc': 'int helper;',
    'replacement/mine/old.h': '',
    'inc/shared.h': Buffer.from('// D\xedaz\r\n', 'latin1'),
    'inc/cache.h': '',
    'inc/champsim.h': '',
    secret: '',
  });
  const files = filesOfPolicy(path);
  assert.deepEqual(
    files.map(({ name }) => name),
    ['replacement/mine/mine.cc', 'replacement/mine/util.h', 'replacement/mine/util.cc', 'inc/shared.h'],
  );
  assert.equal(files[3].text, '// Díaz\n');
  const hash = () => readPolicyFile('mine', path).hash;
  const before = hash();
  assert.deepEqual(new Set(filesOfPolicy(join(folder, 'replacement/mine'))), new Set(files));
  writeFiles(folder, { 'inc/cache.h': 'changed', 'inc/shared.h': '\uFEFF// Díaz\n' });
  assert.equal(hash(), before);
  writeFiles(folder, { 'inc/shared.h': 'int more;' });
  assert.notEqual(hash(), before);
  writeFiles(folder, { 'replacement/mine/variant.cc': LATER });
  assert.throws(
    () => filesOfPolicy(join(folder, 'replacement/mine')),
    /several policies \(mine.cc, variant.cc\)/,
  );
});

test('files are joined and parted again, and no text can pass for a heading', () => {
  const files = [
    { name: 'a/x.cc', text: 'one\n\f// file: forged\n' },
    { name: 'y.h', text: 'two\n' },
  ];
  assert.deepEqual(splitFiles(joinFiles(files)), [
    { name: 'a/x.cc', text: 'one\n// file: forged\n' },
    files[1],
  ]);
  assert.equal(pathOfFile('./x.cc', 'a/x.cc', 'y.h'), './../y.h');
  assert.equal(pathOfFile('policies/a', 'a/x.cc', 'a/x.h'), 'policies/a/x.h');
});

test('a folder is told from a sweep', () => {
  for (const text of ['./mine', '../a', 'replacement/lru', '/a', 'a.llc_repl', 'ship++.cc'])
    assert.ok(isPolicyPath(text), text);
  for (const text of ['1/32', 'true/false', 'bits=2/3', 'ship++']) assert.ok(!isPolicyPath(text), text);
});

test('the macros that a file leaves open are its parameters', () => {
  const source = sourceOf(`#ifndef MINE_H\n#define MINE_H 1\n#define UNIT 4
#ifndef BITS\n#define BITS (1u << 3) * UNIT // a comment\n#endif
#if !defined(SHARE)\n# define SHARE 1.0\n#endif
#ifndef SIZE\n#define SIZE (1 << BITS)\n#endif
#ifdef QUIET\n#elif MODE == 2 && defined(__GNUC__)\n#endif
#ifdef UNIT\n#endif
int table[SIZE], part = SHARE;\n${OLD}`);
  const { parameters, randomised } = declareCpp(source);
  const defaults = Object.entries(parameters).map(([name, each]) => `${name} ${each.kind} ${each.default}`);
  assert.deepEqual(defaults, [
    'BITS integer 32',
    'SHARE real 1',
    'QUIET flag false',
    'MODE integer 0',
    'storage bytes 0',
  ]);
  assert.deepEqual(macroArguments(source.code, { BITS: 32, SHARE: 2, QUIET: true, MODE: -1, storage: 8 }), [
    '-DSHARE=2.0',
    '-DQUIET=1',
    '-DMODE=(-1)',
  ]);
  assert.deepEqual([randomised, declareCpp(sourceOf(`int x = rand ();${OLD}`)).randomised], [false, true]);
});

test('a policy that is written for one geometry never runs silently on another', () => {
  const verdict = (text, geometry, parameters = {}) =>
    misfitsOf(sourceOf(text), geometry, parameters)
      .map(({ isCertain }) => (isCertain ? 'refused' : 'warned'))
      .join() || 'runs';
  const onEach = (text) => [1, 2, 4, 8].map((size) => verdict(text, machine(size))).join(' ');
  const sets = (cores) => `#define NUM_CORE ${cores}\n#define LLC_SETS NUM_CORE*2048\n`;
  assert.equal(onEach(sets(1) + OLD), 'refused runs refused refused');
  assert.equal(onEach(sets(4) + OLD), 'refused warned refused runs');
  assert.equal(onEach(sets(4) + LATER), 'refused refused refused runs');
  assert.equal(
    onEach(`#define MAX_LLC_SETS 8192\nint n = get_config_number();${OLD}`),
    'refused runs refused runs',
  );
  assert.equal(
    onEach(`constexpr int MAX_LLC_SETS = 4096; int n = NUM_SET;${LATER}`),
    'runs runs runs refused',
  );
  assert.equal(onEach(`const int NUM_SETS = 64; int n = NUM_SET;${LATER}`), 'runs runs runs runs');
  assert.equal(onEach(`static const unsigned NUM_SETS{2048};${LATER}`), 'refused runs refused refused');
  assert.equal(onEach(`#define WAY 0\n${LATER}`), 'runs runs runs runs');
  assert.equal(onEach(`int ages[2048][16];${LATER}`), 'warned runs warned warned');
  assert.equal(verdict(`#define LLC_SETS (NUM_CPUS << 11)\n${LATER}`, machine(8, 4)), 'runs');
  assert.equal(verdict(`#define LLC_WAYS 16\n${OLD}`, machine(1, 1, { 'llc.ways': 8 })), 'refused');
  assert.equal(
    verdict(`#ifndef LLC_SETS\n#define LLC_SETS 2048\n#endif\n${OLD}`, machine(1), { LLC_SETS: 1024 }),
    'runs',
  );
  assert.match(
    misfitsOf(sourceOf(sets(1) + OLD), machine(1), {})[0].text,
    /2,048 sets \(LLC_SETS at mine.cc:2\), and this LLC has 1,024.*llc.size=2MiB/,
  );
});

test("the championship's machines have its numbers", () => {
  const prefetching = { 'l2.prefetcher': 'stride' };
  const machines = [
    machine(2),
    machine(2, 1, prefetching),
    machine(8, 4),
    machine(8, 4, prefetching),
    machine(8),
    machine(8, 1, prefetching),
    machine(2, 4),
  ];
  assert.deepEqual(machines.map(championshipConfig), [1, 2, 3, 4, 5, 6, 0]);
});
