import { Runner } from '../../src/main/runs/runner.ts';
import { forEachPreset, presetRows, PRESETS, type Figures } from '../presets.ts';
import { secondsEach } from '../replays.ts';
import { median, type Section } from '../section.ts';

const FURTHER = ['srrip', 'drrip', 'dip'];
const WARM_RUNS = 3;

/** Each trace and preset gets a new worker, which has run only LRU when it meets the further policies. */
export const measure: Section = async (bench) => {
  bench.prepare(PRESETS);
  const figures = await bench.againstYardstick(async (trace) => {
    const pairs = await forEachPreset(async (preset) => {
      const runner = new Runner({ jobs: 1 });
      const seconds = await secondsEach(runner, trace, FURTHER, { preset });
      const warm: number[] = [];
      while (warm.length < WARM_RUNS)
        warm.push((await secondsEach(runner, trace, [], { preset })).get('lru')!);
      await runner.close();
      return [FURTHER.reduce((sum, id) => sum + seconds.get(id)!, 0) / FURTHER.length, median(warm)];
    });
    return pairs.flat();
  });
  const ofPairs = (place: number): Figures[] =>
    figures.map(({ subject, values }) => ({
      subject,
      values: values.filter((_, index) => index % 2 === place),
    }));
  return [
    ...presetRows(
      { name: 'each further policy, with its compilation', unit: '× xz', atMost: 0.06 },
      ofPairs(0),
    ),
    ...presetRows({ name: 'LRU in that worker, once it is warm', unit: '× xz', atMost: 0.05 }, ofPairs(1)),
  ];
};
