import { withFields, type Hierarchy } from '../hierarchy/hierarchy.ts';
import { InputError } from '../input-error.ts';
import { applyChanges, type Change } from '../project/changes.ts';
import { isSame } from '../project/merge.ts';
import { newIdentity } from '../project/names.ts';
import { drawMixes } from '../project/random-mixes.ts';
import { ITEM_SCHEMAS, type Experiment, type ItemInput, type Project } from '../project/schema.ts';
import { MAIN, type Study } from './schema.ts';

export const DEFAULT_MIXES = 10;
export const DEFAULT_MIX_SEED = 1;

export interface StudyChoices {
  /** Traces, or on one core SimPoint groups too. */
  readonly programs: readonly string[];
  readonly mixes?: number;
  readonly seed?: number;
  readonly window?: Experiment['window'];
  /** In place of the paper's. */
  readonly machine?: Hierarchy;
}

type StudyList = 'mixes' | 'hierarchies' | 'policySets' | 'experiments';

/** The edit that adds a study as ordinary items. Any that the project has already is used again. */
export function applyStudy(
  original: Project,
  study: Study,
  { programs, mixes = DEFAULT_MIXES, seed = DEFAULT_MIX_SEED, window, machine = study.machine }: StudyChoices,
): { changes: Change[]; experiment: string } {
  if (programs.length === 0)
    throw new InputError('no-suitable-trace', `no trace suits the study ${study.id}`, { study: study.id });
  const changes: Change[] = [];
  let project = original;

  function ensure<List extends StudyList>(
    list: List,
    name: string,
    fields: Omit<ItemInput<List>, 'id' | 'name'>,
  ): string {
    const item = ITEM_SCHEMAS[list].parse({ ...fields, ...newIdentity(project, list, name) });
    const content = (some: object): unknown =>
      JSON.parse(JSON.stringify({ ...some, id: '', name: '', notes: '' }));
    const twin = project[list].find((other) => isSame(content(other), content(item)));
    if (twin) return twin.id;
    const change = { kind: 'put', list, item } as Change;
    changes.push(change);
    project = applyChanges(project, [change]);
    return item.id;
  }

  const draw = {
    count: mixes,
    seed,
    classes: Array(study.cores).fill('any'),
    programs: programs.map((id) => ({ id })),
  };
  const workloads =
    study.cores === 1
      ? [...programs]
      : drawMixes(project, draw).map(({ name, cores, drawn }) => ensure('mixes', name, { cores, drawn }));
  const name = `${study.id} study`;
  const hierarchyOf = (variant: string): string =>
    ensure('hierarchies', variant === MAIN ? name : `${name}, ${variant}`, {
      preset: study.preset,
      machine: withFields(study.variants[variant] ?? {}, machine),
    });
  const compared = study.headlines.flatMap(({ on = MAIN, overOn = MAIN }) => [on, overOn]);
  const experiment = ensure('experiments', study.title, {
    notes: `After “${study.citation.title}” (${study.citation.year}), on other workloads than the paper’s.`,
    workloads,
    hierarchies: [...new Set([MAIN, ...compared].map(hierarchyOf))],
    policySets: [ensure('policySets', name, { policies: [...study.policies] })],
    baseline: study.baseline,
    ...(study.solo && { solo: { hierarchy: hierarchyOf(study.solo) } }),
    ...(study.dedicated && { dedicated: { hierarchy: hierarchyOf(study.dedicated) } }),
    window,
    study: study.id,
  });
  return { changes, experiment };
}
