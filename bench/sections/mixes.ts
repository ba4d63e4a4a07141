import { Runner } from '../../src/main/runs/runner.ts';
import { forEachPreset, presetRows, PRESETS, type Preset } from '../presets.ts';
import { requestsOf, timeRuns, type TimedRun } from '../replays.ts';
import { figure, type Row, type Section } from '../section.ts';

const LIMITS = [
  [4, 1.3],
  [16, 1.6],
];

/** Seconds for each request of the mix, and for the same requests when each program runs alone. */
async function requestSeconds(runner: Runner, paths: readonly string[], preset: Preset): Promise<number[]> {
  const runs = await timeRuns(runner, paths, [], { preset });
  const mix = runs.find(({ spec }) => spec.programs.length > 1)!;
  const soloOf = (id: string): TimedRun =>
    runs
      .filter(({ spec }) => spec.programs.length === 1 && spec.programs[0].id === id)
      .reduce((fastest, run) => (run.seconds < fastest.seconds ? run : fastest));
  const { instructions } = mix.timeline.samples.at(-1)!;
  const laps = mix.spec.programs.map((program, core) => instructions[core] / program.instructions);
  const solos = mix.spec.programs.map(({ id }) => soloOf(id));
  const total = (of: (run: TimedRun) => number): number =>
    solos.reduce((sum, run, core) => sum + laps[core] * of(run), 0);
  return [mix.seconds / requestsOf(mix), total(({ seconds }) => seconds) / total(requestsOf)];
}

export const measure: Section = async (bench) => {
  bench.prepare(PRESETS);
  const runner = new Runner({ jobs: 1 });
  const four = bench.preferring('gcc', 'stencil', 'join', 'pagerank');
  const rows: Row[] = [];
  for (const [cores, atMost] of LIMITS) {
    const programs = cores > four.length ? bench.traces : four;
    const paths = Array.from({ length: cores }, (_, core) => programs[core % programs.length]);
    const pairs = await forEachPreset(async (preset) => {
      // The worker first meets the code that only mixes run.
      await timeRuns(runner, [four[0], four[0]], [], { preset });
      return bench.fastest(() => requestSeconds(runner, paths, preset));
    });
    const name = `a request in a mix of ${cores} cores, against one core`;
    const figures = [{ subject: 'LRU', values: pairs.map(([mixed, alone]) => mixed / alone) }];
    const details = pairs.map((pair) =>
      pair.map((seconds) => `${figure(seconds * 1e9)} ns`).join(' against '),
    );
    rows.push(
      ...presetRows({ name, unit: '×', atMost }, figures).map((row, index) => ({
        ...row,
        detail: details[index],
      })),
    );
  }
  await runner.close();
  return rows;
};
