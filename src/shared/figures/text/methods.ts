import type { Comparison } from '../../analysis/comparison.ts';
import type { Metric } from '../../analysis/metrics.ts';
import { axisLabel } from '../../analysis/naming.ts';
import { sourcesText } from '../../catalogue.ts';
import { changedFields, withFields, type Hierarchy } from '../../hierarchy/hierarchy.ts';
import { formatBytes, formatWhole } from '../../quantity.ts';
import type { RunResult } from '../../result.ts';
import { metricPanels, metricsOf } from '../compose.ts';
import type { Figure } from '../figure.ts';
import { policiesUsed, references } from './bibliography.ts';
import { latex, withDefinitions } from './latex.ts';

const list = (items: readonly string[]): string => new Intl.ListFormat('en-GB').format(items);
const distinct = <Item>(items: readonly Item[]): Item[] => [...new Set(items)];
const size = (bytes: number): string => formatBytes(bytes, '~');

/** A paragraph of LaTeX, a sentence a line, that says how a figure's numbers came about. */
export function methodsParagraph(comparison: Comparison, figure: Figure, version: string): string {
  const { results } = comparison;
  const metrics = metricsOf(figure);
  const sentences = [
    ...simulators(results, version),
    ...processors(comparison).flatMap(([result]) => [
      ...machine(asGiven(result)),
      ...variations(comparison, asGiven(result)),
    ]),
    ...workloads(comparison),
    policies(comparison),
    ...provenances(comparison),
    ...definitions(
      comparison,
      metrics,
      metricPanels(figure).every(({ kind }) => kind === 'programs'),
    ),
    ...(figure.panels.some(({ kind }) => kind === 'programs')
      ? ["A program's value is the mean of its own cores' values across the mixes that hold it."]
      : []),
    ...statistics(comparison, metrics, figure.intervals),
  ];
  const cautions = comparison.cautions.map((caution) => `% ${caution}\n`);
  return cautions.join('') + withDefinitions(`${sentences.join('\n')}\n`);
}

function simulators(results: readonly RunResult[], version: string): string[] {
  const own = results.filter(({ setup }) => !setup.simulator);
  const others = list(distinct(results.flatMap(({ setup }) => setup.simulator ?? [])));
  if (own.length === 0)
    return [`We use ${others}, and Waybench ${version} to derive metrics from its output.`];
  const revisions = list(distinct(own.map(({ setup }) => String(setup.engineRevision))));
  const timed = list(
    distinct(own.map(({ setup }) => (setup.hierarchy.processor === 'gpu' ? 'a GPU' : 'out-of-order cores'))),
  );
  return [
    `We use Waybench ${version} (engine revision ${revisions}), a trace-driven simulator that approximates the timing of ${timed}.`,
    ...(others
      ? [`The series marked as in ${others} come from that simulator, and no ratio or mean combines the two.`]
      : []),
  ];
}

/** The results on CPUs and those on GPUs. */
function processors({ results }: Comparison): RunResult[][] {
  return [...Map.groupBy(results, ({ setup }) => setup.hierarchy.processor).values()];
}

/** With the LLC's size for each core, where it was given so. */
function asGiven({ setup: { hierarchy, llcPerCore }, cores }: RunResult): Hierarchy {
  return llcPerCore
    ? withFields({ 'llc.size': hierarchy.llc.size / cores.length, 'llc.perCore': true }, hierarchy)
    : hierarchy;
}

function machine(hierarchy: Hierarchy): string[] {
  const { core, gpu, l1i, l1d, l2, llc, dram, lineSize, private: levels } = hierarchy;
  const cache = ({ size: bytes, ways }: { size: number; ways: number }, name: string): string =>
    `${name} (${size(bytes)}, ${ways}-way)`;
  const caches = [
    ...(levels !== 'none' && core.fetch ? [cache(l1i, 'L1I')] : []),
    ...(levels !== 'none' ? [cache(l1d, 'L1D')] : []),
    ...(levels === 'l1+l2' ? [cache(l2, 'L2')] : []),
  ];
  const prefetchers = [
    ...(levels !== 'none' ? prefetcher(l1d, 'at L1D') : []),
    ...(levels === 'l1+l2' ? prefetcher(l2, 'at L2') : []),
    ...prefetcher(
      llc,
      llc.banks > 1 ? `in each of the LLC's ${llc.banks} page-interleaved banks` : 'at the LLC',
    ),
  ];
  const memory =
    dram.model === 'fixed'
      ? `Memory has a fixed latency of ${dram.fixedLatencyCycles} cycles and unlimited bandwidth.`
      : `DRAM has ${dram.channels === 1 ? 'one channel' : `${dram.channels} channels`} of ${dram.banks} banks at ${dram.megaTransfersPerSecond}~MT/s, with tCAS, tRCD and tRP of ${dram.casNs}, ${dram.rcdNs} and ${dram.rpNs}~ns.`;
  if (hierarchy.processor === 'gpu') {
    return [
      `The GPU has ${gpu.units} compute ${gpu.units === 1 ? 'unit' : 'units'} at ${core.frequencyGhz}~GHz, each with up to ${gpu.warps} resident warps, oldest-first issue of ${gpu.issueWidth} a cycle, and a write-through ${cache(l1d, 'L1')}.`,
      `Its last-level cache (LLC) is a shared L2 of ${size(llc.size)} in ${llc.ways} ways of ${lineSize}-byte lines, which adds ${llc.latencyCycles} cycles of latency.`,
      memory,
      "An instruction is one warp's, and the GPU's timing has not been validated against hardware or another simulator.",
    ];
  }
  return [
    `Each core is ${core.width} wide, runs at ${core.frequencyGhz}~GHz, and has a reorder buffer of ${core.robEntries} entries${core.physicalRegisters > 0 ? `, ${core.physicalRegisters} physical registers` : ''} and ${caches.length > 0 ? `its own ${list(caches)}` : 'no private caches'}.`,
    `The ${llc.inclusion} last-level cache (LLC) holds ${size(llc.size)}${llc.perCore ? ' for each core, all of it shared,' : ''} in ${llc.ways} ways of ${lineSize}-byte lines, and adds ${llc.latencyCycles} cycles of latency.`,
    ...(llc.writebackHits === 'ignored'
      ? ['A write-back that hits in the LLC updates no replacement state.']
      : []),
    ...translation(hierarchy),
    prefetchers.length > 0 ? `We model ${list(prefetchers)}.` : 'There is no prefetching.',
    memory,
  ];
}

const CHAMPSIM_PREFETCHERS: Readonly<Record<string, string>> = {
  'champsim-next-line': 'next_line',
  'ip-stride': 'ip_stride',
  spp: 'spp_dev',
  ampm: 'va_ampm_lite',
};

function prefetcher(
  { prefetcher: kind, prefetchDegree }: Hierarchy['l1d' | 'l2' | 'llc'],
  place: string,
): string[] {
  if (kind === 'none') return [];
  const theirs = CHAMPSIM_PREFETCHERS[kind];
  return [
    theirs
      ? `ChampSim's ${latex(theirs)} prefetcher ${place}`
      : `a ${kind} prefetcher of degree ${prefetchDegree} ${place}`,
  ];
}

function translation({ translation: { placement, pageSize }, stlb }: Hierarchy): string[] {
  if (placement === 'none') return [];
  return [
    `Pages of ${size(pageSize)} are placed ${placement === 'random' ? 'at random' : 'in the order of their first use'}, and a miss in the second-level TLB of ${stlb.entries} entries walks the page table through the caches.`,
    "Miss counts leave out the walker's reads.",
  ];
}

function variations({ contenders, naming }: Comparison, base: Hierarchy): string[] {
  const samples = contenders
    .map(({ sample }) => sample)
    .filter(({ setup }) => setup.hierarchy.processor === base.processor);
  const paths = distinct(samples.flatMap((sample) => Object.keys(changedFields(asGiven(sample), base))));
  const values = (path: string): string =>
    list(distinct(samples.map((sample) => naming.value(sample, path))));
  const changes = paths.map((path) => `${axisLabel(path, samples[0])}: ${values(path)}`);
  return changes.length > 0 ? [latex(`From this machine we vary ${changes.join('; ')}.`)] : [];
}

function span(values: readonly number[]): string {
  const words = (count: number): string =>
    count >= 1e6 ? `${Number((count / 1e6).toFixed(2))} million` : formatWhole(count);
  const sorted = distinct(values).sort((a, b) => a - b);
  return distinct([sorted[0], sorted[sorted.length - 1]].map(words)).join(' to ');
}

const MAX_NAMED_WORKLOADS = 8;

function workloads(comparison: Comparison): string[] {
  const { results, naming, hasMixes, suites, ruling, workloads: names } = comparison;
  const programs = results.flatMap(({ setup }) => setup.programs);
  const named =
    names.length <= MAX_NAMED_WORKLOADS ? ` (${latex(list(names.map((name) => naming.shown(name))))})` : '';
  const cpu = hasMixes ? `${span(results.map(({ cores }) => cores.length))} cores` : 'one core';
  const cores = processors(comparison)
    .map(([{ setup }]) => (setup.hierarchy.processor === 'gpu' ? 'the GPU' : cpu))
    .join(' or ');
  const synthetic = distinct(
    results.filter(({ setup }) => setup.synthetic).map(({ workload }) => naming.shown(workload)),
  );
  const warmups = programs.map(({ warmup }) => warmup).filter(Number.isFinite);
  const cold = warmups.length > 0 ? 'with no warm-up' : 'after the warm-up';
  const warmup = warmups.some(Boolean) ? `after ${span(warmups)} of warm-up` : cold;
  return [
    `We run ${names.length === 1 ? 'one workload' : `${names.length} ${comparison.workloadNoun}`}${named} on ${cores}, and measure ${span(programs.map(({ instructions }) => instructions))} instructions${hasMixes ? ' on each core' : ''} ${warmup}.`,
    ...(synthetic.length > 0
      ? [
          `The ${synthetic.length === 1 ? 'trace' : 'traces'} of ${latex(list(synthetic))} ${synthetic.length === 1 ? 'is' : 'are'} synthetic, written by Waybench's generators and not recorded from a program.`,
        ]
      : []),
    ...(hasMixes ? ['A core that finishes early keeps running, unmeasured, until all have finished.'] : []),
    ...(results.some(({ setup }) => setup.sharedAddressSpace)
      ? ['The threads of a multithreaded workload share one address space.']
      : []),
    ...(results.some(({ setup }) => setup.slices) ? ['SimPoint slices are combined by their weights.'] : []),
    ...(results.some(({ setup }) => setup.heaviestSlices)
      ? ['In a mix, a program that is given as SimPoints runs its slice of the greatest weight.']
      : []),
    ...(suites.length > 0
      ? [
          latex(
            `The suites are ${list(suites.map(({ name, members }) => `${naming.shown(name)} (${members.length})`))}, and the mean of all weighs each workload alike.`,
          ),
        ]
      : []),
    ...(ruling ? [latex(ruling)] : []),
  ];
}

function policies(comparison: Comparison): string {
  const { naming } = comparison;
  const cited = references(comparison);
  const mention = (result: RunResult): string => {
    const key = cited.get(naming.entry(result)?.citation?.title ?? '')?.key;
    return latex(naming.policyLabel(result)) + (key ? `~\\cite{${key}}` : '');
  };
  return `We evaluate ${list(policiesUsed(comparison).map(mention))}.`;
}

/** A sentence for the policies that were built from each kind of source. */
function provenances(comparison: Comparison): string[] {
  const entries = policiesUsed(comparison).flatMap((result) => comparison.naming.entry(result) ?? []);
  const groups = Map.groupBy(entries, ({ provenance }) => sourcesText(provenance));
  groups.delete('');
  return [...groups].map(([sources, members]) => {
    const titles = distinct(members.map(({ title }) => title));
    return latex(`${list(titles)} ${titles.length > 1 ? 'are each' : 'is'} implemented from ${sources}.`);
  });
}

function definitions(
  { results, hasMixes, baselineLabel, baseline: { hierarchy } }: Comparison,
  metrics: readonly Metric[],
  areOfPrograms: boolean,
): string[] {
  const solo = results.find(({ setup }) => setup.solo)?.setup.solo;
  const machine = solo?.hierarchy === undefined ? 'the same machine' : `the machine ${latex(solo.hierarchy)}`;
  const policy = solo && solo.policy !== 'lru' ? latex(solo.policy) : 'LRU';
  const progress = `A core's progress is its IPC divided by its program's IPC alone on ${machine} under ${policy}.`;
  const baseline = latex(baselineLabel) + (hierarchy === undefined ? ' on the same machine' : '');
  const sentences: Record<string, string> = {
    speedup:
      hasMixes && !areOfPrograms
        ? `Speedup is weighted speedup (the sum of the cores' progress) relative to ${baseline}.`
        : `Speedup is IPC relative to ${baseline}.`,
    fairness: 'Fairness is the least progress divided by the greatest.',
    harmonicSpeedup: "Harmonic speedup is the harmonic mean of the cores' progress.",
    weightedSpeedup: "Weighted speedup is the sum of the cores' progress.",
    maxSlowdown: areOfPrograms
      ? 'Slowdown is the reciprocal of progress.'
      : 'Maximum slowdown is the reciprocal of the least progress.',
    mpki: 'MPKI counts demand misses in the LLC per thousand instructions.',
    l1FillsAvoided: "Fills avoided are the share of the L1s' misses that bypass them.",
    accesses:
      'LLC accesses are demand requests per thousand instructions, and a miss that is not inserted counts as a bypass.',
    bandwidth: 'DRAM bandwidth counts reads and writes.',
  };
  const used = distinct(metrics.flatMap(({ id }) => sentences[id] ?? []));
  if (metrics.some(({ normalised }) => normalised))
    used.push(
      `A relative value is divided by that of ${baseline}, for each workload, before any mean is taken.`,
    );
  return used.some((sentence) => sentence.includes(' progress')) ? [progress, ...used] : used;
}

function statistics(comparison: Comparison, metrics: readonly Metric[], intervals: boolean): string[] {
  const runs = comparison.contenders.flatMap(({ runs }) => [...runs.values()]);
  const seeds = runs.reduce((most, { length }) => Math.max(most, length), 1);
  const averaged = comparison.results.every(({ setup }) => setup.hierarchy.llc.shuffleSets)
    ? `Every policy is averaged over ${seeds} seeds, each of which numbers the LLC's sets in another order.`
    : `Randomised policies are averaged over ${seeds} seeds.`;
  const several = comparison.workloads.length > 1;
  const means = [
    ...Map.groupBy(
      metrics.filter(({ group }) => group !== 'Storage'),
      ({ mean }) => mean,
    ),
  ].map(([mean, members]) => {
    const names = members.map(
      ({ label, normalised }) =>
        (normalised ? 'relative ' : '') + label.replace(/^[A-Z](?![A-Z\d])/, (first) => first.toLowerCase()),
    );
    return `the ${mean} mean of ${list(distinct(names))}`;
  });
  const samples = [
    ...(several ? [`over the ${comparison.workloadNoun} for each mean`] : []),
    ...(seeds > 1 ? ['over the seeds for each workload'] : []),
  ];
  return [
    ...(seeds > 1 ? [averaged] : []),
    ...(several && means.length > 0 ? [`We report ${means.join(', and ')}.`] : []),
    ...metrics.flatMap((metric) => comparison.summary(metric).notes.map(latex)),
    ...(intervals && samples.length > 0
      ? [`Intervals are 95\\% confidence intervals from Student's $t$, ${list(samples)}.`]
      : []),
  ];
}
