import type { Code } from './code.ts';

/** One of the ways in which ChampSim has called replacement policies. */
export interface Interface {
  /** Its header in resources/champsim/interfaces. */
  readonly id: 'championship' | 'llc-hooks' | 'cache-hooks' | 'module';
  readonly title: string;
  readonly mark: RegExp;
  readonly victimHook: string;
  /** Whether the policy is asked for a way even when one is free. */
  readonly choosesFreeWays: boolean;
  /** Whether a page walk has a type of its own. */
  readonly knowsTranslation: boolean;
}

/** In the order of trial: files for the later ones often keep stubs of the earlier hooks. */
export const INTERFACES: readonly Interface[] = [
  {
    id: 'llc-hooks',
    title: 'ChampSim of 2017 to 2021',
    mark: /\bCACHE\s*::\s*llc_find_victim\b/,
    victimHook: 'llc_find_victim',
    choosesFreeWays: true,
    knowsTranslation: false,
  },
  {
    id: 'cache-hooks',
    title: 'ChampSim of 2021 to 2024',
    mark: /\bCACHE\s*::\s*find_victim\b/,
    victimHook: 'find_victim',
    choosesFreeWays: false,
    knowsTranslation: true,
  },
  {
    id: 'module',
    title: "ChampSim's class modules",
    mark: /\b(?:class|struct)\s+(\w+)\s*(?:final\s*)?:[^{;]*\breplacement\b/,
    victimHook: 'find_victim',
    choosesFreeWays: false,
    knowsTranslation: true,
  },
  {
    id: 'championship',
    title: 'the Cache Replacement Championship of 2017',
    mark: /\bGetVictimInSet\s*\([^;{]*\{/,
    victimHook: 'GetVictimInSet',
    choosesFreeWays: true,
    knowsTranslation: false,
  },
];

export function interfaceOf(code: Pick<Code, 'text'>): Interface | undefined {
  return INTERFACES.find(({ mark }) => mark.test(code.text));
}

/** The classes that derive from ChampSim's `replacement`, directly or not, without those that are others' bases. */
export function moduleClasses({ text }: Code): string[] {
  const classes = [...text.matchAll(/\b(?:class|struct)\s+(\w+)\s*(?:final\s*)?:(?!:)([^{;]*)\{/g)];
  const derivedFrom = (base: string): string[] =>
    classes.filter(([, , bases]) => bases.split(/\W+/).includes(base)).map(([, name]) => name);
  const modules = new Set(derivedFrom('replacement'));
  for (const name of modules) for (const derived of derivedFrom(name)) modules.add(derived);
  return [...modules].filter((name) => derivedFrom(name).length === 0);
}
