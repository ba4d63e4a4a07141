import { axisLabel } from '../analysis/naming.ts';
import { counted } from '../counted.ts';
import type { Figure } from '../figures/figure.ts';
import { FIELD_LIST } from '../hierarchy/fields.ts';
import { fieldApplies, fieldValue } from '../hierarchy/hierarchy.ts';
import { policyOf, shortHash } from '../own-policy.ts';
import { policyText } from '../policy-choice.ts';
import { formatSetting } from '../setting.ts';
import { someOf } from '../some-of.ts';
import { hierarchiesOf } from './dependants.ts';
import type { Experiment, Project } from './schema.ts';

/** All that stands behind a figure at one time. */
export interface Setup {
  readonly project: Project;
  readonly figure: Figure;
  /** Of the engine, the readers and each policy, by what they are called. */
  readonly versions: Readonly<Record<string, string>>;
}

/** A side is absent where the subject was not there, or not set. */
export interface Difference {
  readonly topic: 'Machine' | 'Workloads' | 'Policies' | 'Experiment' | 'Versions' | 'Figure';
  readonly subject: string;
  readonly then?: string;
  readonly now?: string;
}

type Change = Omit<Difference, 'topic'>;
type Values = ReadonlyMap<string, string>;

/** One of an experiment's hierarchies, workloads or policies. */
interface Member {
  readonly id: string;
  readonly name: string;
  readonly values: Values;
}

const MOST_NAMED = 8;

export function differencesBetween(then: Setup, now: Setup): Difference[] {
  const both = <Part>(read: (setup: Setup) => Part): [Part, Part] => [read(then), read(now)];
  const topics: Record<Difference['topic'], Change[]> = {
    Machine: changedMembers(...both(machinesOf)),
    Workloads: changedMembers(...both(workloadsOf)),
    Policies: changedMembers(...both(policiesOf)),
    Experiment: changedValues(...both(experimentValues)),
    Versions: changedValues(...both(({ versions }) => leavesOf(versions))).filter(isOnBothSides),
    Figure: [
      ...changedValues(...both(({ figure }) => leavesOf(figure, ['id', 'name']))),
      ...changedValues(...both(styleValues)),
    ],
  };
  return Object.entries(topics).flatMap(([topic, changes]) =>
    changes.map((change) => ({ topic: topic as Difference['topic'], ...change })),
  );
}

function isOnBothSides({ then, now }: Change): boolean {
  return then !== undefined && now !== undefined;
}

function changedValues(then: Values, now: Values): Change[] {
  return [...new Set([...then.keys(), ...now.keys()])]
    .map((subject) => ({ subject, then: then.get(subject), now: now.get(subject) }))
    .filter((change) => change.then !== change.now);
}

function changedMembers(then: readonly Member[], now: readonly Member[]): Change[] {
  const [earlier, later] = [then, now].map((members) => new Map(members.map((each) => [each.id, each])));
  const names = (members: readonly Member[], others: ReadonlyMap<string, Member>): string =>
    someOf(
      members.filter(({ id }) => !others.has(id)).map(({ name }) => name),
      MOST_NAMED,
    );
  const [removed, added] = [names(then, later), names(now, earlier)];
  return [
    ...(removed ? [{ subject: 'Removed', then: removed }] : []),
    ...(added ? [{ subject: 'Added', now: added }] : []),
    ...then.flatMap(({ id, name, values }) => {
      const other = later.get(id);
      if (!other) return [];
      const renamed = name === other.name ? [] : [{ subject: 'name', then: name, now: other.name }];
      return [...renamed, ...changedValues(values, other.values)].map((change) => ({
        ...change,
        subject: `${name}: ${change.subject}`,
      }));
    }),
  ];
}

function experimentOf({ project, figure }: Setup): Experiment | undefined {
  return project.experiments.find(({ id }) => id === figure.experiment);
}

function experimentValues(setup: Setup): Values {
  const experiment = experimentOf(setup);
  const champSim = experiment?.champSim?.map(({ name, runs }) => `${counted(runs.length, 'run')} of ${name}`);
  return leavesOf({ ...experiment, champSim }, [
    'id',
    'name',
    'notes',
    'workloads',
    'hierarchies',
    'policySets',
  ]);
}

/** A figure without an experiment explains traces, on any of the project's hierarchies. */
function machinesOf(setup: Setup): Member[] {
  const experiment = experimentOf(setup);
  const used = experiment && hierarchiesOf(experiment);
  return setup.project.hierarchies
    .filter(({ id }) => used?.includes(id) ?? true)
    .map(({ id, name, machine }) => {
      const fields = FIELD_LIST.filter((field) => fieldApplies(machine, field));
      const values = fields.map(
        (field) => [axisLabel(field.path), formatSetting(field, fieldValue(machine, field.path))] as const,
      );
      return { id, name, values: new Map(values) };
    });
}

function workloadsOf(setup: Setup): Member[] {
  const { traces, simPointGroups, mixes } = setup.project;
  const names = new Map([...traces, ...simPointGroups].map(({ id, name }) => [id, name]));
  const chosen = new Set(experimentOf(setup)?.workloads);
  const isChosen = ({ id }: { id: string }): boolean => chosen.has(id);
  const usedMixes = mixes.filter(isChosen);
  for (const id of usedMixes.flatMap(({ cores }) => cores)) chosen.add(id);
  const groups = simPointGroups.filter(isChosen);
  for (const { trace } of groups.flatMap(({ slices }) => slices)) chosen.add(trace);
  return [
    ...traces.filter(isChosen).map(({ hash, ...rest }) => ({ ...rest, content: shortHash(hash) })),
    ...groups.map(({ slices, ...rest }) => ({
      ...rest,
      slices: slices.map(({ trace, weight }) => `${names.get(trace)} × ${weight}`),
    })),
    ...usedMixes.map(({ cores, ...rest }) => ({ ...rest, cores: cores.map((id) => names.get(id)) })),
  ].map(({ id, name, ...values }) => ({ id, name, values: leavesOf(values, ['path']) }));
}

function policiesOf(setup: Setup): Member[] {
  const used = experimentOf(setup)?.policySets ?? [];
  return setup.project.policySets
    .filter(({ id }) => used.includes(id))
    .flatMap(({ policies }) => policies.map((choice) => policyText(choice)))
    .map((text) => ({ id: text, name: text, values: new Map() }));
}

/** A place in the palette is left out, since each policy gets one unasked. */
function styleValues(setup: Setup): Values {
  const used = new Set(
    [experimentOf(setup)?.baseline ?? '', ...policiesOf(setup).map(({ id }) => id)].map(policyOf),
  );
  const styles = setup.project.policyStyles.filter(({ id }) => used.has(policyOf(id)));
  return new Map(
    styles.flatMap((style) =>
      [...leavesOf(style, ['id', 'palette'])].map(
        ([field, value]) => [`${style.id}: ${field}`, value] as const,
      ),
    ),
  );
}

/** By paths such as `panels.1.metric`. A list of plain values is one leaf. */
function leavesOf(tree: object, ignored: readonly string[] = []): Values {
  const isTree = (value: unknown): value is object => typeof value === 'object' && value !== null;
  const leaves = (path: string, value: unknown): [string, string][] => {
    if (value === undefined) return [];
    if (!isTree(value)) return [[path, String(value)]];
    if (!Array.isArray(value))
      return Object.entries(value).flatMap(([key, child]) => leaves(`${path}.${key}`, child));
    if (!value.some(isTree)) return [[path, value.join(', ')]];
    return value.flatMap((child, at) => leaves(`${path}.${at + 1}`, child));
  };
  return new Map(
    Object.entries(tree).flatMap(([key, value]) => (ignored.includes(key) ? [] : leaves(key, value))),
  );
}
