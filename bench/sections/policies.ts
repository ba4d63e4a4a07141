import { catalogueEntries } from '../../src/main/policies/catalogue.ts';
import { Runner } from '../../src/main/runs/runner.ts';
import { secondsEach } from '../replays.ts';
import { figure, geometricMean, median, type Section } from '../section.ts';

const SLOWEST_SHOWN = 6;
const LRU_RUNS = 3;

/** Every online policy that suits the reference machine, all in one worker that has already met each of them. */
export const measure: Section = async (bench) => {
  bench.prepare();
  const catalogue = catalogueEntries();
  const online = catalogue.filter(({ needs }) => !needs.future).map(({ id }) => id);
  const runner = new Runner({ jobs: 1 });
  const traces = bench.preferring('gcc', 'join', 'stencil');
  await secondsEach(runner, traces[0], online);
  const runs: Map<string, number>[] = [];
  const lruSeconds: number[] = [];
  for (const trace of traces) {
    runs.push(await secondsEach(runner, trace, online));
    // Every ratio rests on this one figure, which must not include the first reading of the stream.
    const repeats: number[] = [];
    while (repeats.length < LRU_RUNS) repeats.push((await secondsEach(runner, trace, [])).get('lru')!);
    lruSeconds.push(median(repeats));
  }
  const lru = await bench.againstYardstick(async (trace) => {
    await secondsEach(runner, trace, []);
    return [(await secondsEach(runner, trace, [])).get('lru')!];
  });
  await runner.close();

  const costs = online
    .filter((id) => id !== 'lru' && runs.every((seconds) => seconds.has(id)))
    .map((id) => ({
      id,
      cost: geometricMean(runs.map((seconds, trace) => seconds.get(id)! / lruSeconds[trace])),
    }))
    .sort((first, second) => second.cost - first.cost);
  const detail = costs.slice(0, SLOWEST_SHOWN).map(({ id, cost }) => `${id} ${figure(cost)}`);
  // Those that know the future count as slower than all the others.
  const everyCost = [
    1,
    ...costs.map(({ cost }) => cost),
    ...catalogue.filter(({ needs }) => needs.future).map(() => Infinity),
  ];
  return [
    {
      name: 'LRU, in a worker that has run every policy',
      value: geometricMean(lru.map(({ values }) => values[0])),
      unit: '× xz',
      atMost: 0.05,
    },
    {
      name: `the median of ${everyCost.length} policies, against LRU`,
      value: median(everyCost),
      unit: '×',
      atMost: 2,
    },
    {
      name: 'the slowest online policy, against LRU',
      value: costs[0].cost,
      unit: '×',
      atMost: 5,
      detail: detail.join(', '),
    },
  ];
};
