import assert from 'node:assert/strict';
import { after, test as anyTest } from 'node:test';
import { libraryFor } from '../../../../src/main/own-policies/cpp/build.ts';
import { declareCpp } from '../../../../src/main/own-policies/cpp/declare.ts';
import { CppSource } from '../../../../src/main/own-policies/cpp/source.ts';
import { readPolicyFile } from '../../../../src/main/own-policies/file.ts';
import { checkRequest } from '../../../../src/main/requests/check.ts';
import { requestOfOptions } from '../../../../src/main/requests/from-options.ts';
import { ResultsDatabase } from '../../../../src/main/results/database.ts';
import { Runner } from '../../../../src/main/runs/runner.ts';
import { resourcePath } from '../../../../src/main/installation.ts';
import { CPP_SRRIP, WITHOUT_COMPILER, writeFiles } from '../../../support/cpp-policies.ts';
import { sandbox as scratchHome } from '../../../support/projects.ts';

const test = (name, body) => anyTest(name, { skip: WITHOUT_COMPILER }, body);
const folder = scratchHome()();
process.env.WAYBENCH_POLICY_SECONDS = '1';
// Each crash starts a new process, which would strip the sources' types again.
process.env.NODE_COMPILE_CACHE = `${folder}/compile-cache`;
const runner = new Runner({ jobs: 1 });
after(() => runner.close());
const host = { nameOf: String, note() {}, warn() {} };

/** For one set of two ways: a read of A, a hit on it, a store to B, a write-back of C, a prefetch of D, and A again. */
const REQUESTS = writeFiles(folder, {
  'requests.csv': `pc,address,type,hit,victim
0x400,0x1008,LOAD,0,
0x404,0x1010,LOAD,0,
0x408,0x2000,RFO,0,
0x0,0x3000,WRITEBACK,0,
0x40c,0x4000,PREFETCH,0,
0x410,0x1000,LOAD,0,
`,
});
const TWO_WAYS = { traces: [REQUESTS], warmup: 0, set: { private: 'none', 'llc.size': 128, 'llc.ways': 2 } };

/** The policy is not loaded first, which would take one more process and compilation for each. */
async function run(files, options = {}, parameters = {}) {
  const own = readPolicyFile('mine', typeof files === 'string' ? files : writeFiles(folder, files));
  const plain = await requestOfOptions({ ...TWO_WAYS, ...options }, host);
  const request = checkRequest({
    ...plain,
    policies: [{ id: 'mine', parameters }, ...(options.policies ? plain.choices : [])],
    ownPolicies: [{ ...own, declaration: declareCpp(new CppSource(own)) }],
  });
  return runner.run(request, new ResultsDatabase(), { ignoreStored: true });
}

const build = (files) => libraryFor(new CppSource(readPolicyFile('mine', writeFiles(folder, files))), {}, {});

/** Each policy below takes way 0, but bypasses a prefetch. */
const LOG = `#include <stdio.h>
#include <string>
std::string calls;
template <class... Numbers> void note(const char* format, Numbers... numbers) {
  char text[99];
  snprintf(text, sizeof text, format, (unsigned long)numbers...);
  calls += text;
}
#define ASKED(pc, address, type, isSecondValid) note("victim %lx %lx t%lu v%lu\\n", pc, address, type, isSecondValid)
#define TOLD(name, way, address, evicted, type) note(name " w%lu %lx %lx t%lu\\n", way, address, evicted, type)
`;
writeFiles(folder, { 'inc/log.h': LOG });
const UPDATE = 'hit ? TOLD("hit", way, address, evicted, type) : TOLD("miss", way, address, evicted, type);';
const HOOKS =
  'uint32_t cpu, uint32_t set, uint32_t way, uint64_t address, uint64_t pc, uint64_t evicted, uint32_t type, uint8_t hit';
const CHOICE =
  'uint32_t set, const BLOCK* lines, uint64_t pc, uint64_t address, uint32_t type) { ASKED(pc, address, type, lines[1].valid); return type == PREFETCH ? 2 : 0; }';
const callsOf = ({ results, failures }) => (
  assert.deepEqual(failures, []),
  results[0].printed.trim().split('\n')
);

/** Way 1 stays empty, since the policy is asked although it is free. A hit gives the address that filled the line. */
const ALWAYS_ASKED = [
  ...['victim 400 1008 t0 v0', 'miss w0 1008 0 t0', 'hit w0 1008 0 t0'],
  ...['victim 408 2000 t1 v0', 'miss w0 2000 1008 t1', 'victim 0 3000 t3 v0', 'miss w0 3000 2000 t3'],
  ...['victim 40c 4000 t2 v0', 'miss w2 4000 0 t2', 'victim 410 1000 t0 v0', 'miss w0 1000 3000 t0'],
];

test("the championship's policies are asked for a victim even when a way is free", async () => {
  const report = await run({
    'old/entry.cc': `#include "../inc/champsim_crc2.h"\n#include "log.h"
void InitReplacementState() {}
uint32_t GetVictimInSet(uint32_t cpu, ${CHOICE}
void UpdateReplacementState(${HOOKS}) { ${UPDATE} }
void PrintStats() { cout << calls; }`,
  });
  assert.deepEqual(callsOf(report), ALWAYS_ASKED);
  assert.partialDeepStrictEqual(report.results[0], {
    totalStorageBits: null,
    cores: [{ llc: { hits: 1, misses: 3, bypasses: 1 } }],
  });
});

test('so is a .llc_repl, which is compiled for the geometry', async () => {
  const files = {
    'old/mine.llc_repl': `#include "cache.h"\n#include "ooo_cpu.h"\n#include "log.h"
void CACHE::llc_initialize_replacement() { note("%lu x %lu, %lu core, rank %lu\\n", LLC_SET, LLC_WAY, NUM_CPUS, block[0][1].lru); }
uint32_t CACHE::llc_find_victim(uint32_t cpu, uint64_t id, ${CHOICE}
void CACHE::llc_update_replacement_state(${HOOKS}) { ${UPDATE} }
void CACHE::llc_replacement_final_stats() { printf("%swarm %d", calls.c_str(), warmup_complete[0] && current_core_cycle[0] > 0); }`,
  };
  const report = await run(files, {}, { storage: '2KiB' });
  assert.deepEqual(callsOf(report), ['1 x 2, 1 core, rank 1', ...ALWAYS_ASKED, 'warm 1']);
  assert.equal(report.results[0].totalStorageBits, 16384);
});

test('CACHE::find_victim is asked only of a full set', async () => {
  const report = await run({
    'replacement/mine/mine.cc': `#include "cache.h"\n#include "util.h"\n#include "log.h"
std::map<CACHE*, unsigned> sizes;
void CACHE::initialize_replacement() { sizes[this] = NUM_SET * NUM_WAY; }
uint32_t CACHE::find_victim(uint32_t cpu, uint64_t id, ${CHOICE}
void CACHE::update_replacement_state(${HOOKS}) { if (way < NUM_WAY) block[way].lru = type; ${UPDATE} }
void CACHE::replacement_final_stats() { cout << calls << sizes[this] << " " << std::max_element(block.begin(), block.end(), lru_comparator<BLOCK>())->address; }`,
  });
  assert.deepEqual(callsOf(report), [
    ...[
      'miss w0 1008 0 t0',
      'hit w0 1008 0 t0',
      'miss w1 2000 0 t1',
      'victim 0 3000 t3 v1',
      'miss w0 3000 1000 t3',
    ],
    ...[
      'victim 40c 4000 t2 v1',
      'miss w2 4000 0 t2',
      'victim 410 1000 t0 v1',
      'miss w0 1000 3000 t0',
      '2 8192',
    ],
  ]);
});

test("a module's folder is built whole, and hears of fills as in ChampSim", async () => {
  const place = 'champsim::address';
  const told = `uint32_t cpu, long set, long way, ${place} line, ${place} pc, ${place} victim, access_type type`;
  const numbers = 'const auto address = line.to<uint64_t>(), evicted = victim.to<uint64_t>();';
  writeFiles(folder, {
    'replacement/random/random.h': `#include "modules.h"\n#include "msl/fwcounter.h"
struct random : champsim::modules::replacement {
  using replacement::replacement;
  long find_victim(uint32_t, uint64_t, long, const champsim::cache_block*, ${place}, ${place}, access_type);
  void update_replacement_state(${told}, uint8_t hit);
#ifndef NO_FILL
  void replacement_cache_fill(${told});
#endif
  void replacement_final_stats();
};
int saturated();`,
    'replacement/random/counter.cc': `#include "random.h"
using namespace champsim::data::data_literals;
static_assert(champsim::address{0xabcd}.slice<12_b, 4_b>().slice_upper(4_b).to<int>() == 0xb);
static_assert(champsim::splice(champsim::page_number{2}, champsim::page_offset{0x1345}) == champsim::address{0x2345});
int saturated() { champsim::msl::fwcounter<2> count; count += 9; count--; return count.value(); }`,
    'replacement/random/random.cc': `#include "random.h"\n#include <fmt/core.h>\n#include "log.h"
long random::find_victim(uint32_t, uint64_t, long, const champsim::cache_block* lines, ${place} pc, ${place} address, access_type type) {
  ASKED(pc.to<uint64_t>(), address.to<uint64_t>(), type, lines[1].valid);
  return type == access_type::PREFETCH ? intern_->NUM_WAY : 0;
}
void random::update_replacement_state(${told}, uint8_t hit) { ${numbers} ${UPDATE} }
#ifndef NO_FILL
void random::replacement_cache_fill(${told}) { ${numbers} TOLD("fill", way, address, evicted, type); }
#endif
void random::replacement_final_stats() { fmt::print("{}{:>3} {:.2f} {{}}", calls, saturated(), 0.5); }`,
  });
  const module = `${folder}/replacement/random`;
  assert.deepEqual(callsOf(await run(module)), [
    ...[
      'miss w2 1000 0 t0',
      'fill w0 1000 0 t0',
      'hit w0 1000 0 t0',
      'miss w2 2000 0 t1',
      'fill w1 2000 0 t1',
    ],
    ...[
      'miss w2 3000 0 t3',
      'victim 0 3000 t3 v1',
      'fill w0 3000 1000 t3',
      'miss w2 4000 0 t2',
      'victim 40c 4000 t2 v1',
    ],
    ...[
      'fill w2 4000 0 t2',
      'miss w2 1000 0 t0',
      'victim 410 1000 t0 v1',
      'fill w0 1000 3000 t0',
      '  2 0.50 {}',
    ],
  ]);
  const { results, failures } = await run(module, {}, { NO_FILL: true, calls: ['champsim', 'documented'] });
  assert.deepEqual(failures, []);
  assert.deepEqual(
    results.map(({ printed }) => printed.match(/^miss/gm)?.length),
    [undefined, 5],
  );
  assert.deepEqual(
    results.map(({ warnings }) => warnings.some((text) => text.includes('never told of fills'))),
    [true, false],
  );
});

test('SRRIP in C++ gives the counts of the built-in one, with a macro set, in every mode', async () => {
  const path = writeFiles(folder, { 'rrip.cc': CPP_SRRIP });
  const { results, failures } = await run(
    path,
    {
      traces: [resourcePath('traces', 'gcc.champsimtrace.xz')],
      policies: ['srrip:bits=3'],
      set: { 'l2.size': '64KiB', 'llc.size': '128KiB', 'llc.inclusion': 'non-inclusive,inclusive,exclusive' },
      instructions: '600k',
    },
    { RRPV_BITS: 3 },
  );
  assert.deepEqual(failures, []);
  const counts = (id) => results.filter(({ setup }) => setup.policy.id === id).map(({ cores }) => cores);
  assert.equal(new Set(counts('srrip').map(([{ llc }]) => llc.misses)).size, 3);
  assert.deepEqual(counts('mine'), counts('srrip'));
});

test('each way of failing costs one result and names its line, and every run starts afresh', async () => {
  // time() gives the seed, so one library serves every case.
  const path = writeFiles(folder, {
    'faulty.cc': `#include "champsim_crc2.h"
int runs, narrow[1], *volatile nowhere;
void InitReplacementState() { runs++; }
uint32_t GetVictimInSet(uint32_t, uint32_t, const BLOCK*, uint64_t, uint64_t, uint32_t) {
  const int seed = time(0);
  if (seed == 2) *nowhere = 1;
  assert(seed != 3);
  if (seed == 4) for (volatile int turn = 0;; turn = turn + 1);
  return seed == 7 ? 3 : seed == 8 ? 1 : seed == 9 ? 2 : 0;
}
void UpdateReplacementState(uint32_t, uint32_t, uint32_t way, uint64_t, uint64_t, uint64_t, uint32_t, uint8_t) { nowhere = 0, narrow[way] += 0; }
void PrintStats() { srand(1); cout << runs << " " << rand() << " " << rand() << hex; }`,
  });
  const { results, failures } = await run(path, { seeds: '2..11' });
  const causes = Object.fromEntries(failures.map(({ seed, message }) => [seed, message.replace(path, '')]));
  assert.match(causes[2], /^:6: it crashed on an invalid address/);
  assert.match(causes[3], /^:7: the assertion seed != 3 failed/);
  assert.match(causes[4], /^:8: it was stopped here after 1 s without progress/);
  assert.match(causes[7], /^:4: GetVictimInSet\(\) returned 3 for set 0; a way is 0 to 1, and 2 is a bypass/);
  assert.match(causes[8], /^:11: index 1 is outside a table of type 'int \[1\]', too small for this machine/);
  assert.deepEqual(
    results.map(({ seed }) => seed),
    [5, 6, 9, 10, 11],
  );
  // The C library of Linux begins with these two numbers.
  for (const { printed } of results) assert.equal(printed, '1 1804289383 846930886');
  assert.match(results[2].warnings.join('\n'), /faulty.cc:11: index 2 is outside.*\n.*bypassed write-backs/);
});

test('a mistake is reported at its line, and what a modified simulator would give is named', async () => {
  const files = {
    'wrong/rrip.cc': CPP_SRRIP.replace('\n\n', '\n#include "part.h"\n'),
    'wrong/part.h': '\nint count = typo;',
  };
  await assert.rejects(build(files), { code: 'policy-fault', message: /wrong\/part.h:2: .*typo/ });
  await assert.rejects(build({ 'costly.cc': CPP_SRRIP.replace('.valid', '.pmc') }), {
    code: 'policy-needs-simulator',
    message: /costly.cc:14: .*modified simulator: BLOCK::pmc$/,
  });
});

test('without a compiler, the message says how to get one', async (context) => {
  const { CXX = '' } = process.env;
  context.after(() => (process.env.CXX = CXX));
  process.env.CXX = 'no-such-compiler';
  await assert.rejects(build({ 'rrip.cc': CPP_SRRIP }), {
    code: 'no-compiler',
    message: /rrip.cc: it needs a C\+\+ compiler.*Install/,
  });
});
