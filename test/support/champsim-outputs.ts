// Outputs in ChampSim's layouts, from counts that the tests make up. A core is { trace, instructions, cycles, load,
// rfo }, where the last two are the LLC's [hits, misses].

const TYPES = ['LOAD', 'RFO', 'PREFETCH', 'WRITE', 'TRANSLATION'];
const countsOf = ({ load, rfo = [0, 0] }, times = 1) =>
  [load, rfo, [5, 6], [70, 8], [9, 10]].map((pair) => pair.map((count) => count * times));

function cacheLines(name, counts, { types = TYPES, ending = '' } = {}) {
  const total = [0, 1].map((side) =>
    counts.slice(0, types.length).reduce((sum, pair) => sum + pair[side], 0),
  );
  const line = (type, [hits, misses]) =>
    `${name} ${type.padEnd(12)} ACCESS: ${String(hits + misses).padStart(10)}  HIT: ${hits}  MISS: ${misses}${ending}`;
  return [line('TOTAL', total), ...types.map((type, at) => line(type, counts[at]))];
}

const speedLine = ({ instructions, cycles }, core, times = 1, word = 'cumulative') =>
  `CPU ${core} ${word} IPC: ${(instructions / cycles).toPrecision(4)} instructions: ${instructions * times} cycles: ${cycles * times}`;
const head = (cores, warmup) => [
  '*** ChampSim Multicore Out-of-Order Simulator ***',
  `Warmup Instructions: ${warmup}`,
  `Simulation Instructions: ${cores[0].instructions}`,
  `Number of CPUs: ${cores.length}`,
];
const runLines = (cores) =>
  cores.map(({ trace }, core) => `CPU ${core} runs /spec/${trace}.champsimtrace.xz`);
const DRAM = [
  ' RQ ROW_BUFFER_HIT: 100  ROW_BUFFER_MISS: 200',
  ' WQ ROW_BUFFER_HIT: 40  ROW_BUFFER_MISS: 60  FULL: 0',
];

/** In a mix, core 1 runs on for twice its window. Each layout is named for its year. */
export function textOutput(year, cores, warmup = 100) {
  const times = (core, isWhole) => (isWhole && core === 1 ? 2 : 1);
  const old = { types: ['LOAD', 'RFO', 'PREFETCH', 'WRITEBACK'] };
  const section = {
    2017: (isWhole) =>
      cores.flatMap((each, core) => [
        speedLine(each, core, times(core, isWhole), 'cummulative'),
        ...cacheLines('LLC', countsOf(each, times(core, isWhole)), old),
      ]),
    2022: (isWhole) =>
      cores.flatMap((each, core) => [
        speedLine(each, core, times(core, isWhole)),
        ...cacheLines(`cpu${core}_L2C`, countsOf({ load: [1, 2 + core] }), old),
        ...cacheLines('LLC', countsOf(each, times(core, isWhole)), old),
      ]),
    2023: (isWhole) => [
      ...cores.map((each, core) => speedLine(each, core, times(core, isWhole))),
      ...cores.flatMap((each, core) => cacheLines('LLC', countsOf(each, times(core, isWhole)))),
      ...cores.flatMap((_, owner) =>
        cores.flatMap((_, core) =>
          cacheLines(`cpu${owner}_L2C`, countsOf({ load: core === owner ? [1, 2 + core] : [0, 0] })),
        ),
      ),
    ],
    2025: (isWhole) => [
      ...cores.map((each, core) => speedLine(each, core, times(core, isWhole))).reverse(),
      ...cores.flatMap((_, core) =>
        cacheLines(`cpu${core}->cpu${core}_L2C`, countsOf({ load: [1, 2 + core] }, times(core, true))),
      ),
      ...cores.flatMap((each, core) =>
        cacheLines(`cpu${core}->LLC`, countsOf(each, times(core, true)), { ending: ' MSHR_MERGE: 0' }),
      ),
    ],
  }[year];
  return [
    ...head(cores, warmup),
    runLines(cores).join(year === 2023 ? '' : '\n'),
    ...(cores.length > 1 ? ['Total Simulation Statistics (not including warmup)', ...section(true)] : []),
    'Region of Interest Statistics',
    ...section(false),
    ...(year === 2017 ? [] : DRAM),
    '',
  ].join('\n');
}

/** `merges` names the key that tells the release, if it has one. */
export function jsonOutput(cores, merges) {
  const part = (isWhole) => {
    const listed = cores.map(({ instructions, cycles }, core) => ({
      instructions: instructions * (isWhole && core === 1 ? 2 : 1),
      cycles,
    }));
    const counts = cores.map((each, core) => countsOf(each, core === 1 && (isWhole || merges) ? 2 : 1));
    const types = TYPES.map((type, at) => [
      type,
      {
        hit: counts.map((each) => each[at][0]),
        miss: counts.map((each) => each[at][1]),
        ...(merges && { [merges]: [] }),
      },
    ]);
    return {
      cores: merges ? listed.reverse() : listed,
      LLC: { ...Object.fromEntries(types), 'miss latency': null },
    };
  };
  return JSON.stringify([
    {
      name: 'Simulation',
      roi: part(false),
      sim: part(true),
      traces: cores.map(({ trace }) => `${trace}.champsimtrace.xz`),
    },
  ]);
}
