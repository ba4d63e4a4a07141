import { figure, type Section } from '../section.ts';
import { wholeOf } from '../workbench.ts';

export const measure: Section = async (bench) => {
  bench.prepare();
  const args = [...wholeOf(bench.preferring('gcc', 'join', 'stencil')), '--no-cache', '--policy', 'all'];
  const [one, two] = await bench.fastest(() =>
    ['1', '2'].map((jobs) => bench.command([...args, '--jobs', jobs]).seconds),
  );
  const detail = `${figure(one)} s against ${figure(two)} s`;
  return [
    { name: 'two workers against one, on every policy', value: one / two, unit: '×', atLeast: 1.7, detail },
  ];
};
