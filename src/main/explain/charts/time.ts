import { dataOf, type Point, type PointChart } from '../../../shared/figures/chart.ts';
import { paletteStyle } from '../../../shared/figures/palette.ts';
import { InputError } from '../../../shared/input-error.ts';
import { formatWhole } from '../../../shared/quantity.ts';
import type { Timeline, TimelineSample } from '../../../shared/result.ts';
import { sum } from '../../../sim/metrics/multiprogram.ts';
import { coreIdentity, percent, type Setting, type Side } from './parts.ts';

/** Totals since the start of the run, for one core or for all. */
interface Totals {
  readonly cycle: number;
  readonly instructions: number;
  readonly misses: number;
  readonly dramBytes: number;
}

type Rate = (step: Totals) => number;

const LOOPING =
  'Time runs from the first core’s window to the end of the last one’s, so a core may be warming up or looping.';

/** MPKI, IPC and bandwidth. One policy has a line for each core, and two have a line each. */
export function timelineCharts(sides: readonly Side<Timeline>[], setting: Setting): PointChart[] {
  const isMix = setting.programs.length > 1;
  // Two runs may be sampled at different rates, and the finer would then seem to vary more. Samples are even in
  // cycles, so a stall would also give a tall spike over very few instructions.
  const meanStep = ({ samples }: Timeline): number => {
    const { cycle, instructions } = samples[samples.length - 1];
    return (isMix ? cycle : instructions[0]) / samples.length;
  };
  const leastStep = 0.75 * Math.max(...sides.map(({ seen }) => meanStep(seen)));
  const chart = (title: string, label: string, rate: Rate, isByCore: boolean): PointChart => ({
    kind: 'lines',
    title: `${title}, ${sides.length === 1 ? `${sides[0].identity.label} on ` : ''}${setting.workload}`,
    notes: isMix && title === 'MPKI' ? [LOOPING] : [],
    valueAxis: { label, include: [0] },
    // One program does the same work at the same instruction under every policy, so its phases line up.
    xAxis: { label: isMix ? 'Cycles' : 'Instructions' },
    series: isByCore
      ? setting.programs.map((_, core) => ({
          ...coreIdentity(setting, core),
          data: course(sides[0].seen, rate, leastStep, isMix, core),
        }))
      : sides.map(({ identity, seen }) => ({
          ...(isMix && sides.length === 1
            ? { key: 'all', label: 'All cores', style: paletteStyle(0) }
            : identity),
          data: course(seen, rate, leastStep, isMix),
        })),
  });
  const isByCore = isMix && sides.length === 1;
  const ipcLabel = isMix && !isByCore ? 'IPC, all cores' : 'IPC';
  const charts = [
    chart('MPKI', 'LLC MPKI', (step) => (1000 * step.misses) / step.instructions, isByCore),
    chart('IPC', ipcLabel, (step) => step.instructions / step.cycle, isByCore),
    chart('Bandwidth', 'DRAM GB/s', (step) => (step.dramBytes * setting.frequencyGhz) / step.cycle, false),
  ];
  if (dataOf(charts[0]).length > 0) return charts;
  throw new InputError('window-too-short', 'the measured window is too short to have a course in time');
}

/** The rate in each interval between the measured samples, at the interval's middle. */
function course(
  { samples, measuredFromCycle }: Timeline,
  rate: Rate,
  leastStep: number,
  byCycle: boolean,
  core?: number,
): Point[] {
  const pick = (values: readonly number[]): number => (core === undefined ? sum(values) : values[core]);
  const totalsOf = ({ cycle, instructions, misses, dramBytes }: TimelineSample): Totals => ({
    ...{ cycle, dramBytes },
    instructions: pick(instructions),
    misses: pick(misses),
  });
  const placeOf = ({ cycle, instructions }: Totals): number => (byCycle ? cycle : instructions);
  const start = { cycle: 0, instructions: 0, misses: 0, dramBytes: 0 };
  const marks: Totals[] = [];
  for (const mark of [start, ...samples.map(totalsOf)].filter(({ cycle }) => cycle >= measuredFromCycle)) {
    const previous = marks.at(-1);
    // A core's instructions are known as of its latest request, so an interval without one joins the next.
    if (previous && mark.instructions === previous.instructions) continue;
    if (!previous || placeOf(mark) - placeOf(previous) >= leastStep) marks.push(mark);
    // The run ends anywhere in its last interval, and a sliver of one would be mostly noise.
    else if (mark.cycle === samples[samples.length - 1].cycle) marks[Math.max(1, marks.length - 1)] = mark;
  }
  return marks.slice(1).map((to, at) => {
    const from = marks[at];
    const step = {
      cycle: to.cycle - from.cycle,
      instructions: to.instructions - from.instructions,
      misses: to.misses - from.misses,
      dramBytes: to.dramBytes - from.dramBytes,
    };
    return {
      x: Math.round((placeOf(from) + placeOf(to)) / 2),
      value: rate(step),
    };
  });
}

/** A chart for each policy. */
export function occupancyCharts(sides: readonly Side[], setting: Setting): PointChart[] {
  return sides.map(({ identity, seen: { occupancy, capacityLines } }) => ({
    kind: 'areas',
    title: `Cache share, ${identity.label} on ${setting.workload}`,
    notes: [
      ...(setting.programs.length > 1 ? ['A line belongs to the core that brought it.', LOOPING] : []),
      ...(capacityLines === setting.llcLines
        ? []
        : [
            `${identity.label}: 100% is the ${formatWhole(capacityLines)} lines that it can hold, where a conventional LLC holds ${formatWhole(setting.llcLines)}.`,
          ]),
    ],
    valueAxis: { label: 'Share of the LLC’s lines (%)', include: [0, 100] },
    xAxis: { label: 'Cycles' },
    series: setting.programs.map((_, core) => ({
      ...coreIdentity(setting, core),
      data: occupancy.map(({ cycle, lines }) => ({ x: cycle, value: percent(lines[core], capacityLines) })),
    })),
  }));
}
