// The machine that ChampSim would build from a file: its parts, how they connect, and the sizes that it infers.
import { InputError } from '../../../shared/input-error.ts';
import { CORE_PARTS, CORE_SETTINGS, signsOfAge } from './keys.ts';
import { Section } from './section.ts';

const MOST_CORES = 256;

/** `setsEach` is for each part directly above. Earlier releases had fixed latencies and MSHRs, in place of formulas. */
const DEFAULTS = {
  l1i: { setsEach: 64, ways: 8, earlier: { sets: 64, latency: 4, mshrs: 8 } },
  l1d: { setsEach: 64, ways: 12, earlier: { sets: 64, latency: 5, mshrs: 16 } },
  l2: { setsEach: 512, ways: 8, earlier: { sets: 1024, latency: 10, mshrs: 32 } },
  llc: { setsEach: 2048, ways: 16, earlier: { sets: 2048, latency: 20, mshrs: 64 } },
  itlb: { setsEach: 16, ways: 4, earlier: { sets: 16, latency: 1, mshrs: 8 } },
  dtlb: { setsEach: 16, ways: 4, earlier: { sets: 16, latency: 1, mshrs: 8 } },
  stlb: { setsEach: 64, ways: 12, earlier: { sets: 128, latency: 8, mshrs: 16 } },
};
type Role = keyof typeof DEFAULTS;

/** By the core's key for a path's first part: whose defaults each part down the path takes. */
const PATHS = {
  L1I: ['l1i', 'l2', 'llc'],
  L1D: ['l1d', 'l2', 'llc'],
  ITLB: ['itlb', 'stlb'],
  DTLB: ['dtlb', 'stlb'],
} as const;
type PathKey = keyof typeof PATHS;

const USUAL_LOWER: Record<string, string> = { L1I: 'L2C', L1D: 'L2C', ITLB: 'STLB', DTLB: 'STLB' };

/** A cache or a TLB. */
export interface Cache {
  readonly name: string;
  readonly given: Section;
  readonly sets: number;
  /** Before they were rounded to a power of two. */
  readonly setsAsked: number;
  readonly ways: number;
  /** In its own cycles. */
  readonly hitCycles: number;
  readonly fillCycles: number;
  readonly mshrs: number;
  readonly tagChecks: number;
  readonly megahertz: number;
}

export interface Core {
  readonly given: Section;
  readonly megahertz: number;
  /** From the top down, without the memory or the walker at the end. */
  readonly paths: Record<PathKey, Cache[]>;
  readonly walker: Section;
}

export interface System {
  readonly root: Section;
  readonly cores: readonly Core[];
  readonly lineSize: number;
  readonly pageSize: number;
  /** Empty unless the file is for a release before late 2024. */
  readonly signsOfAge: readonly string[];
  readonly isEarlier: boolean;
}

export function buildSystem(root: Section): System {
  const lineSize = root.count('block_size') ?? 64;
  const pageSize = root.count('page_size') ?? 4096;
  const cores = coresOf(root);
  const names = cores.map((core, index) => partNames(core, index));
  const partNamed = (name: string): Section => partOf(root, cores, names, name);
  const routes = names.map((named) => routesOf(named, partNamed));
  const reached = new Set(routes.flatMap((route) => Object.values(route).flat()));
  const signs = signsOfAge(root, cores, [...reached].map(partNamed));
  const isEarlier = signs.length > 0;

  // Each cache is also the client of the TLB at its level, and each walker of L1D.
  const clients = new Map([...reached].map((name) => [name, new Set<string>()]));
  routes.forEach((route, core) => {
    for (const [key, path] of Object.entries(route)) {
      const translated = { ITLB: route.L1I, DTLB: route.L1D }[key] ?? [`core ${core}`];
      path.forEach((name, level) => {
        for (const client of [path[level - 1], translated[level]]) if (client) clients.get(name)!.add(client);
      });
    }
    clients.get(partNamed(names[core].PTW).text('lower_level') ?? route.L1D[0])?.add(names[core].PTW);
  });

  // A part without a frequency takes the highest of those above it.
  const coreClocks = cores.map((core) => core.number('frequency', 1) ?? 4000);
  const clocks = new Map<string, number>();
  routes.forEach((route, core) => {
    for (const path of Object.values(route)) {
      let clock = coreClocks[core];
      for (const name of path) {
        clock = partNamed(name).number('frequency', 1) ?? clock;
        clocks.set(name, Math.max(clock, clocks.get(name) ?? 0));
      }
    }
  });

  const built = cores.map((given, core): Core => {
    const pathOf = (key: PathKey): Cache[] =>
      routes[core][key].map((name, level) => {
        const role = PATHS[key][Math.min(level, PATHS[key].length - 1)];
        const unit = key.endsWith('TLB') ? pageSize : lineSize;
        const sizes = sized(partNamed(name), role, unit, clients.get(name)!.size, isEarlier);
        return { name, megahertz: clocks.get(name)!, ...sizes };
      });
    const paths = { L1I: pathOf('L1I'), L1D: pathOf('L1D'), ITLB: pathOf('ITLB'), DTLB: pathOf('DTLB') };
    return { given, megahertz: coreClocks[core], paths, walker: partNamed(names[core].PTW) };
  });
  return { root, cores: built, lineSize, pageSize, signsOfAge: signs, isEarlier };
}

/** The listed cores are stretched or cut to `num_cores`, each repeated in its place. */
function coresOf(root: Section): Section[] {
  const count = root.count('num_cores') ?? 1;
  if (count > MOST_CORES)
    throw new InputError('out-of-range', `num_cores: ${count} is over the limit, ${MOST_CORES}`);
  const listed = root.list('ooo_cpu');
  const copies = Math.ceil(count / listed.length);
  return Array.from({ length: count }, (_, index) =>
    Section.of([listed.at(Math.floor(index / copies)) ?? new Section(), root.only(CORE_SETTINGS)]),
  );
}

function partNames(core: Section, index: number): Record<string, string> {
  const nameOf = (key: string): string =>
    core.text(key) ?? core.child(key).text('name') ?? usualName(core, index, key);
  return Object.fromEntries(CORE_PARTS.map((key) => [key, nameOf(key)]));
}

function usualName(core: Section, index: number, key: string): string {
  return `${core.text('name') ?? `cpu${index}`}_${key}`;
}

/** The lists come first, then a core's own object, then the one at the top. An `LLC` there replaces the lists'. */
function partOf(root: Section, cores: Section[], names: Record<string, string>[], name: string): Section {
  if (name === 'LLC' && root.has('LLC')) return root.child('LLC');
  const listed = [...root.list('caches'), ...root.list('ptws')].filter((part) => part.text('name') === name);
  const owned = cores.flatMap((core, index) =>
    CORE_PARTS.filter((key) => names[index][key] === name).flatMap((key) => {
      const [own, common] = [core, root].map((parent) => parent.child(key, { mayBeName: true }));
      const commonName = common.text('name') ?? usualName(core, index, key);
      return core.text(key) === undefined && (core.has(key) || commonName === name) ? [own, common] : [];
    }),
  );
  return Section.of([...listed, ...owned]);
}

function routesOf(
  names: Record<string, string>,
  partNamed: (name: string) => Section,
): Record<PathKey, string[]> {
  const usualLower = new Map(Object.entries(USUAL_LOWER).map(([key, lower]) => [names[key], names[lower]]));
  usualLower.set(names.L2C, 'LLC');
  const route = (key: PathKey): string[] => {
    const path: string[] = [];
    for (let name: string | undefined = names[key]; name && name !== 'DRAM' && name !== names.PTW;) {
      if (path.includes(name))
        throw new InputError('invalid-value', `lower_level: ${[...path, name].join(' → ')} is a loop`);
      path.push(name);
      name = partNamed(name).text('lower_level') ?? usualLower.get(name);
    }
    if (path.length === 0)
      throw new InputError('invalid-value', `${key} names ${names[key] || 'nothing'}, which is no cache`);
    return path;
  };
  return { L1I: route('L1I'), L1D: route('L1D'), ITLB: route('ITLB'), DTLB: route('DTLB') };
}

function sized(
  given: Section,
  role: Role,
  unitBytes: number,
  clients: number,
  isEarlier: boolean,
): Omit<Cache, 'name' | 'megahertz'> {
  const { setsEach, ways: usualWays, earlier } = DEFAULTS[role];
  const amount = (key: string): number | undefined => {
    const bits = given.number(`log2_${key}`);
    return bits === undefined ? given.count(key) : 2 ** bits;
  };
  const shares = role === 'llc' ? clients : 1;
  const [size, ways = usualWays] = [amount('size'), amount('ways')];
  const usualSets = isEarlier ? earlier.sets * shares : setsEach * clients;
  const setsAsked = amount('sets') ?? (size === undefined ? usualSets : Math.floor(size / ways / unitBytes));
  if (setsAsked < 1)
    throw new InputError('invalid-value', `${given.quote('size')} is less than one set of ${ways} ways`);
  // Earlier releases kept the number, but indexed only a power of two of them.
  const sets = 2 ** (isEarlier ? Math.floor : Math.ceil)(Math.log2(setsAsked));

  const usualLatency = isEarlier ? earlier.latency : Math.round(0.416 * (sets * ways) ** 0.343);
  const latency = Math.max(given.number('latency') ?? usualLatency, isEarlier ? 1 : 2);
  const fillCycles = given.number('fill_latency') ?? (isEarlier ? 1 : Math.ceil(latency / 2));
  const hitCycles = given.number('hit_latency') ?? latency - fillCycles;
  if (hitCycles < 0)
    throw new InputError(
      'invalid-value',
      `${given.quote('fill_latency')} is over the whole latency, ${latency}`,
    );

  const usualChecks = isEarlier ? 2 : sets / 512;
  const tagChecks = Math.max(1, given.number('max_tag_check') ?? given.number('max_read') ?? usualChecks);
  const fills = given.number('max_fill') ?? given.number('max_write') ?? tagChecks;
  const usualMshrs = isEarlier ? earlier.mshrs * shares : Math.floor((sets * fillCycles * fills) / 16);
  const mshrs = Math.max(1, given.number('mshr_size') ?? (role === 'dtlb' ? 8 : usualMshrs));
  return { given, sets, setsAsked, ways, hitCycles, fillCycles, mshrs, tagChecks };
}
