// Many policies have a cache's size written into them. On another cache they would give plausible, wrong numbers.
import type { SettingValues } from '../../../shared/sweep.ts';
import type { Geometry } from '../../../sim/policies/policy.ts';
import type { CppSource } from './source.ts';

/** What is amiss, as words that follow the policy's id. */
export interface Misfit {
  readonly text: string;
  /** Otherwise the policy runs, and its results carry the text as a warning. */
  readonly isCertain: boolean;
}

const CHAMPIONSHIP = { sets: 2048, ways: 16, cores: 4 };

const DIMENSIONS = [
  {
    field: 'sets',
    name: /^(MAX_?)?(?:NUM_?|N_?)?(LLC_?|L3_?)?(?:CACHE_?)?(?:NUM_?)?SETS?$/i,
    asks: 'LLC_SET|NUM_SET',
  },
  {
    field: 'ways',
    name: /^(MAX_?)?(?:NUM_?|N_?)?(LLC_?|L3_?)?(?:CACHE_?)?(?:NUM_?)?(?:WAYS?|ASSOC)$/i,
    asks: 'LLC_WAY|NUM_WAY',
  },
] as const;

/** The championship's number for a machine, or 0 if it had no such machine. */
export function championshipConfig({ sets, ways, cores, hierarchy }: Geometry): number {
  const machines = [
    [1, CHAMPIONSHIP.sets],
    [CHAMPIONSHIP.cores, CHAMPIONSHIP.cores * CHAMPIONSHIP.sets],
    [1, CHAMPIONSHIP.cores * CHAMPIONSHIP.sets],
  ];
  const index = machines.findIndex((machine) => machine[0] === cores && machine[1] === sets);
  const prefetches = [hierarchy.l1d, hierarchy.l2, hierarchy.llc].some(
    ({ prefetcher }) => prefetcher !== 'none',
  );
  return index < 0 || ways !== CHAMPIONSHIP.ways ? 0 : 2 * index + (prefetches ? 2 : 1);
}

export function misfitsOf(source: CppSource, geometry: Geometry, parameters: SettingValues): Misfit[] {
  const { code } = source;
  const { sets, ways, cores } = geometry;
  const isAtHome = source.interface.id === 'championship' && championshipConfig(geometry) > 0;
  const asksConfig = code.mentions('get_config_number');
  if (asksConfig && !isAtHome) {
    const text = `asks get_config_number(), and the championship had only 16-way LLCs of 2 MiB (one core) and 8 MiB (one core or four). This one has ${count(sets)} sets of ${ways} ways, for ${cores} ${cores === 1 ? 'core' : 'cores'}`;
    return [{ text, isCertain: true }];
  }
  const known = { ...parameters, NUM_CPUS: cores };
  const remedy = (wanted: number): string => {
    const mebibytes = (wanted * ways * geometry.lineSizeBytes) / 2 ** 20;
    return `. That takes llc.size=${mebibytes < 1 ? `${mebibytes * 1024}KiB` : `${mebibytes}MiB`}`;
  };

  return DIMENSIONS.flatMap(({ field, name: pattern, asks }): Misfit[] => {
    const actual = geometry[field];
    const adapts =
      asksConfig ||
      (code.mentions(asks) && !code.definitions.some(({ name }) => asks.split('|').includes(name)));
    const fixed = code.definitions.flatMap(({ name, body, file, line }) => {
      const [isSize, isCapacity, isOfLlc] = pattern.exec(name) ?? [];
      // A plain WAY is one way. In a policy that asks for the LLC's size, a plain NUM_SETS is more likely its sampler's.
      if (!isSize || /^(SET|WAY)$/i.test(name) || (adapts && !isOfLlc)) return [];
      const value = code.valueOf(Object.hasOwn(parameters, name) ? name : body, known);
      return value === undefined ? [] : { name, value, isCapacity, place: `${source.pathOf(file)}:${line}` };
    });
    const wrong = fixed.filter(({ value, isCapacity }) =>
      isCapacity && adapts ? value < actual : value !== actual,
    );
    if (fixed.length === 0 && field === 'sets' && !adapts) return unnamedSize(source, sets);
    return wrong.slice(0, 1).map(({ name, value, isCapacity, place }) => {
      // Entries were often built once, for the largest machine. And #if may choose another definition.
      const mayFit =
        (value > actual && (isAtHome || isCapacity)) ||
        fixed.some((each) => each.name === name && each.value === actual);
      const text = `is written for ${count(value)} ${field} (${name} at ${place}), and this LLC has ${count(actual)}`;
      return { text: mayFit || field === 'ways' ? text : text + remedy(value), isCertain: !mayFit };
    });
  });
}

function unnamedSize(source: CppSource, sets: number): Misfit[] {
  const usual = [1, 2, 4, 8].map((cores) => cores * CHAMPIONSHIP.sets);
  const numbers = [...source.code.text.matchAll(/\b1[uUlL]*\s*<<\s*\d+\b|\b\d\w*/g)].map(([text]) => text);
  const values = new Map([...new Set(numbers)].map((text) => [source.code.valueOf(text), text]));
  const has = (size: number): boolean => values.has(size) || values.has(size - 1);
  const size = usual.find(has);
  if (size === undefined || (has(sets) && size >= sets)) return [];
  const text = `never asks how many sets the LLC has, and may be written for ${count(size)}: this one has ${count(sets)}`;
  return [{ text, isCertain: false }];
}

function count(number: number): string {
  return number.toLocaleString('en');
}
