import { figure, geometricMean, type Section } from '../section.ts';

export const measure: Section = async (bench) => {
  const pairs: number[][] = [];
  for (const trace of bench.preferring('gcc', 'join')) {
    const seconds = (env?: NodeJS.ProcessEnv): number => bench.coldCommand(['trace', trace], { env }).seconds;
    pairs.push(await bench.fastest(() => [seconds({ PATH: '' }), seconds()]));
  }
  return [
    {
      name: 'an import without the xz program, against with it',
      value: geometricMean(pairs.map(([without, usual]) => without / usual)),
      unit: '×',
      atMost: 2,
      detail: pairs.map((pair) => pair.map((seconds) => `${figure(seconds)} s`).join(' against ')).join(', '),
    },
  ];
};
