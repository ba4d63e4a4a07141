import { paletteStyle, type SeriesStyle } from '../figures/palette.ts';
import { policyText, type PolicyChoice } from '../policy-choice.ts';
import type { Change } from './changes.ts';
import type { PolicyStyle, Project, SimPointGroup } from './schema.ts';

/** How a policy appears throughout a project. */
export interface PolicyLook {
  /** The policy as `--policy` writes it, without the parameters that are swept. */
  readonly id: string;
  readonly label?: string;
  readonly style: SeriesStyle;
}

/** What all of a project's figures share. */
export interface Presentation {
  readonly policies: readonly PolicyLook[];
  /** By the workload's name. */
  readonly suites: readonly (readonly [workload: string, suite: string])[];
}

export function presentationOf(project: Project): Presentation {
  const chosen = new Map(project.policyStyles.map((item) => [item.id, item]));
  const policies = [...palettePlaces(project)].map(([id, place]) => {
    const usual = paletteStyle(place);
    const {
      label,
      colour = usual.colour,
      hatch = usual.hatch,
      marker = usual.marker,
      ours,
    } = chosen.get(id) ?? {};
    return { id, label, style: { place, colour, hatch, marker, ours } };
  });
  const suites = suitesOf(project);
  const workloads = [...project.traces, ...project.simPointGroups, ...project.mixes];
  return {
    policies,
    suites: workloads.flatMap(({ id, name }) => (suites.has(id) ? [[name, suites.get(id)!] as const] : [])),
  };
}

export const UNSTYLED = {
  label: undefined,
  colour: undefined,
  hatch: undefined,
  marker: undefined,
  ours: undefined,
};

/** Sets some of a policy's style. Only one policy is ours. */
export function restyling({ policyStyles }: Project, id: string, fields: Partial<PolicyStyle>): Change[] {
  const former = policyStyles.filter((style) => fields.ours && style.ours && style.id !== id);
  return [
    ...former.map((style) => ({ ...style, ours: undefined })),
    { ...policyStyles.find((style) => style.id === id), ...fields, id },
  ].map((item) => ({ kind: 'put', list: 'policyStyles', item }));
}

/** By the workload's id. A SimPoint group without a suite is in that of its slices. */
export function suitesOf({ traces, simPointGroups, mixes }: Project): Map<string, string> {
  const suites = new Map([...traces, ...mixes].flatMap(({ id, suite }) => (suite ? [[id, suite]] : [])));
  const ofSlices = ({ slices }: SimPointGroup): string | undefined => {
    const [first, ...others] = slices.map(({ trace }) => suites.get(trace));
    return others.every((suite) => suite === first) ? first : undefined;
  };
  for (const group of simPointGroups) {
    const suite = group.suite ?? ofSlices(group);
    if (suite) suites.set(group.id, suite);
  }
  return suites;
}

/** A policy's own look, or else that of the closest policy with the same id: `pdp` for `pdp:bits=3`, say. */
export function lookOf(looks: readonly PolicyLook[], policy: string): PolicyLook | undefined {
  const [id, ...settings] = policy.split(':');
  const kin = looks
    .map((look) => ({ look, parts: look.id.split(':') }))
    .filter(({ parts }) => parts[0] === id);
  const fitting = kin.filter(({ parts }) => parts.slice(1).every((part) => settings.includes(part)));
  return (fitting.sort((a, b) => b.parts.length - a.parts.length).at(0) ?? kin.at(0))?.look;
}

function lookId({ id, parameters = {} }: PolicyChoice): string {
  const fixed = Object.entries(parameters).filter(([, sweep]) => !/,|\/|\.\./.test(String(sweep)));
  return policyText({ id, parameters: Object.fromEntries(fixed) });
}

/** The policies that are in use, or that the user has styled. */
function styledIds({ policyStyles, policySets, experiments }: Project): Set<string> {
  return new Set([
    ...policySets.flatMap(({ policies }) => policies.map(lookId)),
    ...experiments.map(({ baseline }) => baseline),
    ...policyStyles
      .filter(({ label, colour, marker, hatch, ours }) => label ?? colour ?? marker ?? hatch ?? ours)
      .map(({ id }) => id),
  ]);
}

/** Each policy's place in the palette: the one that it was pinned to, or else the first that is free. LRU is grey. */
function palettePlaces(project: Project): Map<string, number> {
  const ids = [...styledIds(project)];
  const pinned = new Map(project.policyStyles.map(({ id, palette }) => [id, palette]));
  const taken = new Set(ids.map((id) => pinned.get(id)));
  let last = 0;
  const free = (): number => (taken.has(++last) ? free() : last);
  return new Map(ids.map((id) => [id, pinned.get(id) ?? (id === 'lru' ? 0 : free())]));
}

/** Where an edit would give some policy another's colours, all are pinned to those that they had. */
export function withLooksKept(before: Project, project: Project): Project {
  const ids = styledIds(project);
  const policyStyles = project.policyStyles.filter(({ id }) => ids.has(id));
  const [old, now] = [before, project].map(palettePlaces);
  const lasting = [...old].filter(([id]) => ids.has(id));
  const chosen = new Map(policyStyles.map((item) => [item.id, item]));
  if (lasting.every(([id, place]) => now.get(id) === place)) return { ...project, policyStyles };
  for (const [id, palette] of lasting)
    chosen.set(id, { id, ...chosen.get(id), palette: chosen.get(id)?.palette ?? palette });
  return { ...project, policyStyles: [...chosen.values()] };
}
