import type { NumberSetting, Setting, SettingValue } from '../setting.ts';

export type FieldGroup =
  'Machine' | 'Core' | 'GPU' | 'L1I' | 'L1D' | 'L2' | 'Translation' | 'LLC' | 'DRAM' | 'Energy';

interface Description {
  readonly label: string;
  readonly help: string;
  readonly unit?: string;
  /** The field matters only when each of these other fields has one of the listed values. */
  readonly when?: Readonly<Record<string, readonly SettingValue[]>>;
}

export type Field = Setting & Description;

const KIB = 1024;
const MIB = 1024 * KIB;

const numeric =
  (kind: NumberSetting['kind']) =>
  (value: number, min: number, max: number, description: Description): NumberSetting & Description => ({
    kind,
    default: value,
    min,
    max,
    ...description,
  });
const integer = numeric('integer');
const real = numeric('real');
const bytes = numeric('bytes');

function flag(value: boolean, description: Description): { kind: 'flag'; default: boolean } & Description {
  return { kind: 'flag', default: value, ...description };
}

/** The first option is the default. */
function choice<const Option extends string>(
  options: readonly Option[],
  description: Description,
): { kind: 'choice'; default: Option; options: readonly Option[] } & Description {
  return { kind: 'choice', default: options[0], options, ...description };
}

const CPU = { processor: ['cpu'] };
const GPU = { processor: ['gpu'] };
const HAS_L1D = { private: ['l1', 'l1+l2'] };
const HAS_L1I = { ...HAS_L1D, 'core.fetch': [true], ...CPU };
const HAS_L2 = { private: ['l1+l2'], ...CPU };
const CHAMPSIM_PREFETCHERS = ['champsim-next-line', 'ip-stride', 'spp', 'ampm'] as const;
const OWN_PREFETCHERS = ['next-line', 'stride', 'stream'] as const;
const PRIVATE_PREFETCHERS = [...OWN_PREFETCHERS, ...CHAMPSIM_PREFETCHERS] as const;
const L1D_PREFETCHES = { ...HAS_L1D, ...CPU, 'l1d.prefetcher': PRIVATE_PREFETCHERS };
const L2_PREFETCHES = { ...HAS_L2, 'l2.prefetcher': PRIVATE_PREFETCHERS };
const TRANSLATES = { 'translation.placement': ['random', 'in-order'], ...CPU };
const LLC_PREFETCHES = { 'llc.prefetcher': ['sequential', 'stream'], ...CPU };
const BANKED = { 'dram.model': ['banked'] };

const SIZE = { label: 'Size', help: 'Capacity for each core or compute unit.' };
const WAYS = { label: 'Ways', help: 'Lines in a set.' };
const LATENCY = { label: 'Latency', unit: 'cycles', help: 'Added to the latency of the levels above.' };
const MSHRS = { label: 'MSHRs', help: 'Misses that can be in flight at once.' };
const DEGREE = { label: 'Prefetch degree', unit: 'lines', help: 'Lines asked for on each trigger.' };
const AS_CHAMPSIM =
  "champsim-next-line, ip-stride, spp and ampm act as ChampSim's next_line, ip_stride, spp_dev and va_ampm_lite do.";
const FILL = {
  label: 'Prefetches fill',
  help: 'The level that a prefetch fills: as the prefetcher chooses by its confidence or the load, always this one, or only the next one down.',
};
const FILLS = ['chosen', 'here', 'below'] as const;
const VIRTUAL = {
  label: 'Virtual prefetch',
  help: 'The prefetcher works on virtual addresses, so it can follow a pattern into the next page.',
};
const price = (
  value: number,
  label: string,
  help: string,
  when?: Description['when'],
): NumberSetting & Description =>
  real(value, 0, 1000, { label, help, unit: label.endsWith('leakage') ? 'W' : 'nJ', ...(when && { when }) });
const LLC_PRICE = "The default is for an 8 MB cache (table 6.4 of Tian's dissertation).";
const L1_PRICE = "The default is for a 16 KB cache (table 5.3 of Tian's dissertation).";
const TIMING = { unit: 'ns', when: BANKED };

/**
 * Every field of a hierarchy, by its `--set` key. The defaults must never
 * change: files and result keys hold only what differs from them. A new field's default keeps the old behaviour.
 */
// prettier-ignore
export const FIELDS = {
  processor: choice(['cpu', 'gpu'], { label: 'Processor', help: "Out-of-order cores, or a GPU's compute units. Each unit has an L1D, and the LLC is the GPU's shared L2." }),
  lineSize: bytes(64, 8, 256, { label: 'Line size', help: 'The same at every level, and a power of two.' }),
  private: choice(['l1+l2', 'l1', 'none'], { label: 'Private caches', help: 'The levels that each core has above the LLC. With none, every reference goes straight to the LLC.', when: CPU }),
  'mix.method': choice(['restart', 'champsim'], { label: 'Mixes', help: "With restart, each core warms up on its own and repeats its window once it has finished. With champsim, warm-up ignores latency and lasts until the slowest core has had its share, and a core that finishes runs on through its trace.", when: CPU }),

  'core.frequencyGhz': real(4, 0.1, 20, { label: 'Frequency', unit: 'GHz', help: 'The clock of the cores and caches.' }),
  'core.timing': choice(['simple', 'detailed'], { label: 'Timing', help: "Detailed is as in ChampSim: a store asks for its line when it retires, half of a cache's latency is paid only when it fills, and work goes on in the shadow of the LLC's latency.", when: CPU }),
  'core.width': integer(4, 1, 16, { label: 'Width', help: 'Instructions fetched and dispatched in a cycle.', when: CPU }),
  'core.executeWidth': integer(0, 0, 64, { label: 'Execute width', help: 'Instructions that start, and that complete, in a cycle. 0 is no limit.', when: CPU }),
  'core.retireWidth': integer(0, 0, 64, { label: 'Retire width', help: 'Instructions retired in a cycle, or 0 for the same as the width.', when: CPU }),
  'core.robEntries': integer(128, 1, 1024, { label: 'Reorder buffer', unit: 'entries', help: 'Bounds how many misses can overlap.', when: CPU }),
  'core.physicalRegisters': integer(0, 0, 32_767, { label: 'Physical registers', help: "One holds each of the program's registers, and each result in flight takes another, so they can bound the window before the reorder buffer does. 0 is no limit.", when: CPU }),
  'core.schedulerEntries': integer(0, 0, 1024, { label: 'Scheduler', unit: 'entries', help: 'Instructions that can wait for their operands at once. 0 is no limit.', when: CPU }),
  'core.loadQueueEntries': integer(64, 1, 1024, { label: 'Load queue', unit: 'entries', help: 'Loads in flight at once.', when: CPU }),
  'core.storeQueueEntries': integer(48, 1, 1024, { label: 'Store queue', unit: 'entries', help: 'Stores in flight at once.', when: CPU }),
  'core.loadsPerCycle': integer(2, 1, 16, { label: 'Loads a cycle', help: 'Loads that can issue in one cycle.', when: CPU }),
  'core.storesPerCycle': integer(0, 0, 16, { label: 'Stores a cycle', help: 'Stores that can execute in one cycle. 0 is no limit.', when: CPU }),
  'core.fetch': flag(true, { label: 'Instruction fetches', help: 'Whether instruction fetches reach the caches.', when: CPU }),
  'core.branchPredictor': choice(['bimodal', 'gshare', 'perceptron', 'hashed-perceptron', 'perfect'], { label: 'Branch predictor', help: "Predicts the direction of conditional branches. The hashed perceptron is ChampSim's, with 16 tables and 232 outcomes of history.", when: CPU }),
  'core.mispredictPenaltyCycles': integer(8, 0, 1000, { label: 'Misprediction penalty', unit: 'cycles', help: "From a mispredicted branch's resolution until fetch resumes.", when: CPU }),

  'gpu.units': integer(8, 1, 256, { label: 'Compute units', help: 'Each runs whole thread blocks, and has its own L1D.', when: GPU }),
  'gpu.warps': integer(40, 1, 128, { label: 'Resident warps', help: 'Warps that one unit holds at once, to hide latency with.', when: GPU }),
  'gpu.issueWidth': integer(2, 1, 16, { label: 'Issue width', help: 'Warps that issue an instruction in one cycle of one unit, oldest first.', when: GPU }),
  'gpu.aluCycles': integer(4, 1, 1000, { label: 'Arithmetic latency', unit: 'cycles', help: 'From any instruction that touches no memory to its result.', when: GPU }),

  'l1i.size': bytes(32 * KIB, 8, 16 * MIB, { ...SIZE, when: HAS_L1I }),
  'l1i.ways': integer(8, 1, 1024, { ...WAYS, when: HAS_L1I }),
  'l1i.latencyCycles': integer(4, 1, 1000, { ...LATENCY, help: 'From a fetch to its instructions, on a hit.', when: HAS_L1I }),
  'l1i.mshrs': integer(8, 1, 1024, { ...MSHRS, when: HAS_L1I }),

  'l1d.size': bytes(32 * KIB, 8, 16 * MIB, { ...SIZE, when: HAS_L1D }),
  'l1d.ways': integer(8, 1, 1024, { ...WAYS, when: HAS_L1D }),
  'l1d.latencyCycles': integer(4, 1, 1000, { ...LATENCY, help: 'From a load to its data, on a hit.', when: HAS_L1D }),
  'l1d.mshrs': integer(16, 1, 1024, { ...MSHRS, when: HAS_L1D }),
  'l1d.ports': integer(0, 0, 16, { label: 'Ports', help: 'Loads and stores that it looks up in a cycle. 0 is no limit.', when: { ...HAS_L1D, ...CPU } }),
  'l1d.prefetcher': choice(['none', ...PRIVATE_PREFETCHERS], { label: 'Prefetcher', help: `Learns from the core's data references. ${AS_CHAMPSIM}`, when: { ...HAS_L1D, ...CPU } }),
  'l1d.prefetchDegree': integer(2, 1, 16, { ...DEGREE, when: { ...L1D_PREFETCHES, 'l1d.prefetcher': OWN_PREFETCHERS } }),
  'l1d.prefetchFill': choice(FILLS, { ...FILL, when: L1D_PREFETCHES }),
  'l1d.prefetchVirtual': flag(false, { ...VIRTUAL, when: { ...L1D_PREFETCHES, ...TRANSLATES } }),

  'l2.size': bytes(256 * KIB, 8, 64 * MIB, { ...SIZE, when: HAS_L2 }),
  'l2.ways': integer(8, 1, 1024, { ...WAYS, when: HAS_L2 }),
  'l2.latencyCycles': integer(10, 0, 1000, { ...LATENCY, when: HAS_L2 }),
  'l2.mshrs': integer(32, 1, 1024, { ...MSHRS, when: HAS_L2 }),
  'l2.prefetcher': choice(['none', ...PRIVATE_PREFETCHERS], { label: 'Prefetcher', help: `Learns from the misses of L1D. ${AS_CHAMPSIM}`, when: HAS_L2 }),
  'l2.prefetchDegree': integer(2, 1, 16, { ...DEGREE, when: { ...HAS_L2, 'l2.prefetcher': OWN_PREFETCHERS } }),
  'l2.prefetchFill': choice(FILLS, { ...FILL, when: L2_PREFETCHES }),
  'l2.prefetchQueueEntries': integer(0, 0, 1024, { label: 'Prefetch queue', unit: 'entries', help: 'L2 looks up one line a cycle, and drops a prefetch when so many are waiting. 0 is no limit.', when: L2_PREFETCHES }),
  'l2.prefetchVirtual': flag(false, { ...VIRTUAL, when: { ...L2_PREFETCHES, ...TRANSLATES } }),

  'translation.placement': choice(['none', 'random', 'in-order'], { label: 'Page placement', help: 'Where pages lie in memory: at random, or in the order of their first use. With none, addresses are taken as physical, and translation costs nothing.', when: CPU }),
  'translation.seed': integer(1, 0, 2 ** 31 - 1, { label: 'Seed', help: 'Chooses one random placement.', when: { 'translation.placement': ['random'], ...CPU } }),
  'translation.pageSize': bytes(4 * KIB, 4 * KIB, 1024 * MIB, { label: 'Page size', help: 'A power of two.', when: TRANSLATES }),
  'translation.faultCycles': integer(200, 0, 10_000, { label: 'Minor fault', unit: 'cycles', help: 'What the first use of a page, or of an entry of the page table, adds to its walk.', when: TRANSLATES }),
  'translation.walks': integer(8, 1, 256, { label: 'Walks at once', help: 'Walks of the page table that can be in flight.', when: TRANSLATES }),
  'itlb.entries': integer(64, 1, 65_536, { label: 'ITLB entries', help: 'Translations kept for fetches.', when: TRANSLATES }),
  'itlb.ways': integer(4, 1, 1024, { label: 'ITLB ways', help: 'Entries in a set.', when: TRANSLATES }),
  'dtlb.entries': integer(64, 1, 65_536, { label: 'DTLB entries', help: 'Translations kept for loads and stores. A hit adds nothing to an access of L1D.', when: TRANSLATES }),
  'dtlb.ways': integer(4, 1, 1024, { label: 'DTLB ways', help: 'Entries in a set.', when: TRANSLATES }),
  'stlb.entries': integer(1536, 1, 65_536, { label: 'STLB entries', help: 'The second level, behind both other TLBs.', when: TRANSLATES }),
  'stlb.ways': integer(12, 1, 1024, { label: 'STLB ways', help: 'Entries in a set.', when: TRANSLATES }),
  'stlb.latencyCycles': integer(8, 0, 1000, { label: 'STLB latency', unit: 'cycles', help: 'What a hit in the STLB adds to an access.', when: TRANSLATES }),
  'walker.level5Entries': integer(2, 1, 4096, { label: 'Walk cache, level 5', unit: 'entries', help: 'Each lets a walk skip level 5 of the five.', when: TRANSLATES }),
  'walker.level4Entries': integer(4, 1, 4096, { label: 'Walk cache, level 4', unit: 'entries', help: 'Each lets a walk skip level 4 of the five and those above it.', when: TRANSLATES }),
  'walker.level3Entries': integer(8, 1, 4096, { label: 'Walk cache, level 3', unit: 'entries', help: 'Each lets a walk skip level 3 of the five and those above it.', when: TRANSLATES }),
  'walker.level2Entries': integer(32, 1, 4096, { label: 'Walk cache, level 2', unit: 'entries', help: 'Each lets a walk skip level 2 of the five and those above it.', when: TRANSLATES }),

  'llc.size': bytes(MIB, 8, 512 * MIB, { label: 'Size', help: 'The whole LLC, unless it is for each core.' }),
  'llc.perCore': flag(false, { label: 'Per core', help: "The shared LLC is the size times the workload's cores. A program's solo run has all of it.", when: CPU }),
  'llc.ways': integer(16, 1, 1024, WAYS),
  'llc.latencyCycles': integer(20, 0, 1000, LATENCY),
  'llc.mshrs': integer(64, 1, 1024, MSHRS),
  'llc.inclusion': choice(['non-inclusive', 'inclusive', 'exclusive'], { label: 'Inclusion', help: "An inclusive LLC takes its victims out of the private caches. An exclusive one is filled by L2's victims and emptied by hits.", when: CPU }),
  'llc.protectPrivate': flag(false, { label: 'Protect private lines', help: 'Spare lines that a private cache holds, whatever the policy.', when: { 'llc.inclusion': ['inclusive'], ...CPU } }),
  'llc.shuffleSets': flag(false, { label: 'Seeds shuffle the sets', help: "Each seed numbers the sets in another order, so every policy samples and duels on other lines, and intervals show how much of a gain is luck. Lines that shared a set still do." }),
  'llc.writebackHits': choice(['seen', 'ignored'], { label: 'Write-back hits', help: 'When seen, each policy has its own rule: RRIP promotes the line and LRU does not, which can decide a ranking. When ignored, the line is dirtied and no policy learns of it, except the bounds, which know every request.', when: CPU }),
  'llc.prefetcher': choice(['none', 'sequential', 'stream', ...CHAMPSIM_PREFETCHERS], { label: 'Prefetcher', help: `Learns from the reads that reach the LLC, and fills only the LLC. ${AS_CHAMPSIM}`, when: CPU }),
  'llc.prefetchDegree': integer(4, 1, 16, { ...DEGREE, when: LLC_PREFETCHES }),
  'llc.banks': integer(1, 1, 64, { label: 'Banks', help: 'Interleaved by page. Each has its own prefetcher, which may use half of its share of the MSHRs.', when: LLC_PREFETCHES }),

  'dram.model': choice(['banked', 'fixed'], { label: 'Model', help: 'Banks, open rows and a bus of finite bandwidth; or one latency and unlimited bandwidth, as older papers assume.' }),
  'dram.fixedLatencyCycles': integer(200, 1, 100_000, { label: 'Latency', unit: 'cycles', help: 'What every miss adds to a hit.', when: { 'dram.model': ['fixed'] } }),
  'dram.timing': choice(['simple', 'detailed'], { label: 'Timing', help: "Detailed is as in ChampSim: a victim is written when its replacement arrives, a read waits until the write queue is below three quarters, a forced drain restarts reads, and tREFI is rounded down to whole microseconds.", when: BANKED }),
  'dram.channels': integer(1, 1, 64, { label: 'Channels', help: 'Each has its own bus, banks and queues.', when: BANKED }),
  'dram.banks': integer(32, 1, 1024, { label: 'Banks', help: 'Banks of one channel, over all its ranks and groups.', when: BANKED }),
  'dram.rowSize': bytes(8 * KIB, 256, MIB, { label: 'Row size', help: 'What one bank holds open. A power of two.', when: BANKED }),
  'dram.busBytes': integer(8, 1, 256, { label: 'Bus width', unit: 'bytes', help: 'Moved by one transfer on one channel.', when: BANKED }),
  'dram.megaTransfersPerSecond': real(3200, 1, 100_000, { label: 'Data rate', unit: 'MT/s', help: 'Transfers on one channel.', when: BANKED }),
  'dram.casNs': real(15, 0, 1000, { ...TIMING, label: 'tCAS', help: 'From a read of an open row to its data.' }),
  'dram.rcdNs': real(15, 0, 1000, { ...TIMING, label: 'tRCD', help: 'Opening a row.' }),
  'dram.rpNs': real(15, 0, 1000, { ...TIMING, label: 'tRP', help: 'Closing a row.' }),
  'dram.turnaroundNs': real(32.5, 0, 1000, { ...TIMING, label: 'Bus turnaround', help: 'The data bus rests this long whenever it turns between reads and writes.' }),
  'dram.writeQueueEntries': integer(64, 1, 1024, { label: 'Write queue', unit: 'entries', help: 'Writes that a channel gathers before it drains them.', when: BANKED }),
  'dram.refreshIntervalNs': real(3906.25, 0, 1_000_000, { ...TIMING, label: 'tREFI', help: 'Time between refreshes, or 0 for none.' }),
  'dram.refreshNs': real(130, 0, 10_000, { ...TIMING, label: 'tRFC', help: 'How long a refresh blocks the channel.' }),

  'energy.tagNj': price(0.0389, 'LLC tags', `An access to the LLC's tag array. ${LLC_PRICE}`),
  'energy.dataNj': price(1.3148, 'LLC data', `A line read from or written to the LLC's data array. ${LLC_PRICE}`),
  'energy.leakageW': price(3.5502, 'LLC leakage', `Static power of the whole LLC. ${LLC_PRICE}`),
  'energy.predictorNj': price(0.000126232, 'Predictor', "A lookup in the table of a policy that predicts from PCs. The default is for 128 counters (table 5.3 of Tian's dissertation)."),
  'energy.dramNj': price(5, 'DRAM', "A line read or written, with its row opened and closed. The default is for 8 KB rows (section 6.5.4 of Tian's dissertation)."),
  'energy.dedupTagNj': price(0.1225, 'Dedup tags', `An access to a deduplicated LLC's tag array. ${LLC_PRICE}`),
  'energy.dedupDataNj': price(0.8793, 'Dedup data', `An access to a deduplicated LLC's data array. ${LLC_PRICE}`),
  'energy.dedupHashNj': price(0.0234, 'Dedup hash table', `A lookup in a deduplicated LLC's hash table. ${LLC_PRICE}`),
  'energy.dedupLeakageW': price(2.9278, 'Dedup leakage', `Static power of a whole deduplicated LLC. ${LLC_PRICE}`),
  'energy.l1TagNj': price(0.00134096, 'L1 tags', `An access to an L1's tag array. ${L1_PRICE}`, GPU),
  'energy.l1DataNj': price(0.106434, 'L1 data', `An access to an L1's data array. ${L1_PRICE}`, GPU),
  'energy.l1LeakageW': price(0.007538627, 'L1 leakage', `Static power of one L1. ${L1_PRICE}`, GPU),
  'energy.bypassTagNj': price(0.0017867, 'Bypassing L1 tags', `An access to the wider tags of an L1 with a predictor. ${L1_PRICE}`, GPU),
  'energy.bypassLeakageW': price(0.00772904, 'Bypassing L1 leakage', `Static power of one L1 with a predictor. ${L1_PRICE}`, GPU),
};

export type FieldPath = keyof typeof FIELDS;

const GROUP_OF_PREFIX: Readonly<Record<string, FieldGroup>> = {
  core: 'Core',
  gpu: 'GPU',
  l1i: 'L1I',
  l1d: 'L1D',
  l2: 'L2',
  translation: 'Translation',
  itlb: 'Translation',
  dtlb: 'Translation',
  stlb: 'Translation',
  walker: 'Translation',
  llc: 'LLC',
  dram: 'DRAM',
  energy: 'Energy',
};

export type ListedField = Field & { readonly path: FieldPath; readonly group: FieldGroup };

/** The fields in the order of the form and the docs. */
export const FIELD_LIST: readonly ListedField[] = (Object.keys(FIELDS) as FieldPath[]).map((path) => ({
  ...FIELDS[path],
  path,
  group: GROUP_OF_PREFIX[path.split('.')[0]] ?? 'Machine',
}));
