// Expected values are worked out from ChampSim's config/parse.py, inc/defaults.hpp and inc/cache_builder.h.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { loadHierarchy, parseHierarchyFile } from '../../../src/main/hierarchies/file.ts';
import { changedFields, fieldValue, withFields } from '../../../src/shared/hierarchy/hierarchy.ts';
import { expandHierarchy } from '../../../src/shared/hierarchy/validate.ts';

const MACHINES = join(import.meta.dirname, '../../../../shared/traces/machines');
const [KIB, MIB] = [2 ** 10, 2 ** 20];
const read = (json) => parseHierarchyFile(JSON.stringify(json));
const preset = (id) => loadHierarchy(id).hierarchy;
const warningOf = (json) => read({ num_cores: 1, ...json }).hierarchy.warnings?.join();

function assertFields(json, expected) {
  const { hierarchy } = read(json);
  const found = Object.keys(expected).map((path) => [path, fieldValue(hierarchy, path)]);
  assert.deepEqual(Object.fromEntries(found), expected);
}

/** Only what separates the shipped machine from ChampSim's defaults. */
const SHIPPED = {
  ooo_cpu: [{ branch_predictor: 'bimodal', register_file_size: 128 }],
  L1I: { latency: 4, mshr_size: 8 },
  L1D: { sets: 64, latency: 5, mshr_size: 16, max_tag_check: 2 },
  L2C: { latency: 10, mshr_size: 32 },
  STLB: { sets: 128, latency: 8 },
  LLC: { latency: 20, mshr_size: 64 },
};

test('the presets are the shipped machine, imported', () => {
  assert.deepEqual(read(SHIPPED), { hierarchy: preset('champsim'), notes: [] });
  const L1D = { ...SHIPPED.L1D, prefetcher: 'next_line' };
  const L2C = { ...SHIPPED.L2C, prefetcher: { path: 'prefetcher/ip_stride' } };
  assert.deepEqual(read({ ...SHIPPED, L1D, L2C }).hierarchy, preset('champsim-prefetch'));
});

test("the presets equal ChampSim's own files", { skip: !existsSync(MACHINES) }, () => {
  const imported = (name) => loadHierarchy(join(MACHINES, `${name}.json`)).hierarchy;
  assert.deepEqual(imported('stock'), preset('champsim'));
  assert.deepEqual(imported('prefetch'), preset('champsim-prefetch'));
  assert.deepEqual(imported('four'), withFields({ 'llc.size': 4 * MIB }, preset('champsim')));
});

test("keys that are left out take ChampSim's defaults", () => {
  const { hierarchy, notes } = read({ LLC: { replacement: 'srrip' } });
  assert.equal(hierarchy.warnings, undefined);
  assert.match(notes.join('\n'), /128 registers[^]*replacement is srrip/);
  assert.deepEqual(changedFields(hierarchy, preset('champsim')), {
    'core.branchPredictor': 'hashed-perceptron',
    // 64 sets each for the core and the walker. 0.416 × 1,536^0.343 is 5 cycles, and 128 × 3 ÷ 16 is 24.
    'l1d.size': 96 * KIB,
    'l1d.mshrs': 24,
    'l1d.ports': 1,
    'l2.latencyCycles': 9,
    'l2.mshrs': 640,
    // 64 sets each for both TLBs and L2, rounded up.
    'stlb.entries': 256 * 12,
    'stlb.latencyCycles': 7,
    'llc.latencyCycles': 15,
    'llc.mshrs': 1024,
  });
  assertFields({ num_cores: 3 }, { 'llc.size': 8 * MIB, 'dram.refreshIntervalNs': 3906.25 });
});

test('a cache is sized and timed as ChampSim does it', () => {
  const llc = (LLC, expected) => assertFields({ num_cores: 1, LLC }, expected);
  llc({ size: '3MB', ways: 16 }, { 'llc.size': 4 * MIB });
  llc({ size: '3MB', ways: 12 }, { 'llc.size': 3 * MIB });
  llc({ size: '8MB', sets: 1024 }, { 'llc.size': MIB, 'llc.ways': 16 });
  llc({ sets: 64, log2_sets: 12, log2_ways: 3 }, { 'llc.size': 2 * MIB, 'llc.ways': 8 });
  llc({ hit_latency: 12, fill_latency: 12 }, { 'llc.latencyCycles': 24 });
  llc({ hit_latency: 12, latency: 21 }, { 'llc.latencyCycles': 23 });
  llc({ latency: 20, frequency: 2000 }, { 'llc.latencyCycles': 40 });
  assert.match(read({ num_cores: 1, LLC: { size: '3MB' } }).notes.join(), /4 MiB: .* 3072 sets .* 4096/);
});

test('a part is found wherever ChampSim looks for it, and in its order', () => {
  const caches = [{ name: 'LLC', sets: 8192 }];
  assertFields({ caches }, { 'llc.size': 8 * MIB });
  assertFields({ caches, LLC: { ways: 8 } }, { 'llc.size': MIB });
  assertFields({ ooo_cpu: [{ LLC: { sets: 64 } }] }, { 'llc.size': 2 * MIB });
  assertFields(
    {
      rob_size: 100,
      lq_size: 10,
      L2C: { sets: 256, ways: 4 },
      ooo_cpu: [{ rob_size: 200, L2C: { ways: 16 } }],
    },
    { 'core.robEntries': 200, 'core.loadQueueEntries': 10, 'l2.size': 256 * KIB },
  );
  assertFields(
    { ooo_cpu: [{ L2C: 'mine' }], L2C: { ways: 2 }, caches: [{ name: 'mine', sets: 4096 }] },
    { 'l2.size': 2 * MIB },
  );
  const direct = { lower_level: 'LLC' };
  assertFields(
    { L1I: direct, L1D: direct, LLC: { sets: 1024, ways: 16 } },
    { private: 'l1', 'llc.size': MIB },
  );
});

test('memory and translation follow their keys', () => {
  assertFields(
    {
      page_size: '2MB',
      physical_memory: { data_rate: 4000, ranks: 2, banks: 2, tCAS: 28.9, tRAS: 60, bank_rows: 2 ** 19 },
      virtual_memory: { randomization: 7 },
      PTW: { pscl2_set: 1, pscl2_way: 3 },
      DTLB: { mshr_size: 32 },
      STLB: { mshr_size: 12 },
    },
    {
      'dram.banks': 32,
      'dram.casNs': 14,
      'dram.turnaroundNs': 30,
      // 8 GiB a chip: the root of 64, times tRAS.
      'dram.refreshNs': 240,
      'translation.pageSize': 2 * MIB,
      'translation.seed': 7,
      'translation.walks': 12,
      'walker.level2Entries': 3,
    },
  );
  assertFields({ virtual_memory: { randomization: false } }, { 'translation.placement': 'in-order' });
});

test('a file of an earlier release is known by its keys', () => {
  const physical_memory = { frequency: 1600, banks: 8, columns: 128, tRP: 12.5 };
  assertFields(
    { physical_memory },
    {
      'core.physicalRegisters': 0,
      'translation.placement': 'in-order',
      'l1d.size': 48 * KIB,
      'llc.latencyCycles': 20,
      'dram.megaTransfersPerSecond': 1600,
      'dram.banks': 8,
      'dram.rowSize': 8192,
      'dram.rpNs': 12.5,
      'dram.refreshIntervalNs': 0,
    },
  );
  assert.match(read({ physical_memory }).notes[0], /before late 2024, since it has physical_memory.columns/);
  assertFields({ L1I: { prefetcher: 'no_instr' } }, { 'core.physicalRegisters': 0 });
  assertFields(
    { physical_memory, register_file_size: 200 },
    { 'core.physicalRegisters': 200, 'dram.rpNs': 15 },
  );
});

test('what is not modelled is a warning that stays with the hierarchy, unless it changes nothing', () => {
  const cases = [
    [{ L1D: { prefetcher: 'berti' } }, /L1D.prefetcher = berti/],
    [{ L1I: { prefetcher: 'next_line' } }, /L1I.prefetcher = next_line/],
    [{ L2C: { prefetcher: ['spp_dev', 'next_line'] } }, /model L2C.prefetcher = next_line\./],
    [{ L2C: { prefetcher: 'spp_dev', prefetch_activate: 'LOAD,RFO' } }, /prefetch_activate = LOAD,RFO/],
    [{ L2C: { replacement: 'ship' } }, /L2C.replacement = ship/],
    [{ ooo_cpu: [{ branch_predictor: 'tage', decode_latency: 4 }] }, /decode_latency = 4; .* = tage/],
    [{ num_cores: 2, ooo_cpu: [{}, { rob_size: 64 }] }, /cores that differ/],
    [{ num_cores: 2, ooo_cpu: [{ L2C: 'both' }] }, /sharing both/],
    [{ LLC: { lower_level: 'L4' }, caches: [{ name: 'L4' }] }, /the cache LLC/],
    [{ LLC: { hit_latency: 19, fill_latency: 1 } }, /hit_latency = 19/],
    [{ rob_size: 2048 }, /robEntries = 2048/],
    [{ virtual_memory: { num_levels: 4 } }, /num_levels = 4/],
  ];
  for (const [json, message] of cases) assert.match(warningOf(json) ?? 'none', message);
  const harmless = {
    heartbeat_frequency: 5,
    register_file_size: 128,
    ooo_cpu: [{}, { rob_size: 64 }],
    L2C: { prefetch_activate: 'RFO', pq_size: 1, rq_size: 64 },
    caches: [{ name: 'unused', prefetcher: 'berti' }],
  };
  assert.equal(warningOf(harmless), undefined);
  assert.deepEqual(read(harmless).notes, []);

  const { hierarchy } = read(cases[0][0]);
  assert.deepEqual(
    expandHierarchy('x', hierarchy, { 'llc.ways': 8 })[0].hierarchy.warnings,
    hierarchy.warnings,
  );
  assert.deepEqual(read(hierarchy).hierarchy, hierarchy);
});

test("a slip in Waybench's own file does not make it ChampSim's", () => {
  assert.throws(() => read({ base: 'crc2', LLC: { latency: 30 } }), /Did you mean "llc.latencyCycles"/);
  assert.throws(() => read({ LLC: { mshrs: 8, latency: 30 } }), /Did you mean "llc.latencyCycles"/);
  const { hierarchy, notes } = read({ LLC: { size: '3MB' } });
  assert.deepEqual(changedFields(hierarchy), { 'llc.size': 3 * MIB, 'dram.timing': 'detailed' });
  assert.match(notes[0], /If it is ChampSim's/);
});

test('a fault names its key', () => {
  const cases = [
    [{ LLC: { sets: 'many' } }, /LLC.sets: "many"/],
    [{ ooo_cpu: [{ L1D: { ways: 0 } }] }, /ooo_cpu\[0\].L1D.ways: it is 0/],
    [{ ooo_cpu: [3] }, /ooo_cpu\[0\] should be an object/],
    [{ L2C: { lower_level: 'cpu0_L1I' } }, /is a loop/],
    [{ L2C: { size: 64 } }, /less than one set/],
    [{ L2C: { prefetcher: 5 } }, /L2C.prefetcher should name a module/],
  ];
  for (const [json, message] of cases) assert.throws(() => read(json), { name: 'InputError', message });
});
