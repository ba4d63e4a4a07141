import type { FieldPath } from '../../../shared/hierarchy/fields.ts';
import { fieldAt, type Hierarchy } from '../../../shared/hierarchy/hierarchy.ts';
import { parseHierarchy } from '../../../shared/hierarchy/validate.ts';
import { formatBytes } from '../../../shared/quantity.ts';
import { someOf } from '../../../shared/some-of.ts';
import { cachesOf, fieldsOf, type Fields } from './fields.ts';
import { KEYS } from './keys.ts';
import { Section, type Json } from './section.ts';
import { buildSystem, type Cache, type System } from './system.ts';
import { unmodelled } from './unmodelled.ts';

/** Beyond Waybench's limits, more of these would never be used. */
const AMPLE = /mshrs|walks|physicalRegisters|schedulerEntries/;

/** The hierarchy that a configuration means to ChampSim, and notes on what was assumed. */
export function fromChampSim(configuration: object): { hierarchy: Hierarchy; notes: string[] } {
  const system = buildSystem(new Section([{ json: configuration as Json, place: '' }]));
  const fields = fieldsOf(system, system.cores[0]);
  const missing = [...unmodelled(system), ...cutToLimits(fields)];
  const warning = `ChampSim would give other numbers, since Waybench does not model ${missing.join('; ')}.`;
  return {
    hierarchy: parseHierarchy({ ...fields, ...(missing.length > 0 && { warnings: [warning] }) }),
    notes: [...new Set([...releaseNotes(system), ...cacheNotes(system), ...choiceNotes(system)])],
  };
}

/** Returns a phrase for each cut that matters. */
function cutToLimits(fields: Fields): string[] {
  return (Object.keys(fields) as FieldPath[]).flatMap((path) => {
    const [field, value] = [fieldAt(path), Number(fields[path])];
    if (field.kind !== 'integer' || value <= field.max || /ways$|entries$/.test(path)) return [];
    fields[path] = field.max;
    return AMPLE.test(path) ? [] : `${path} = ${value} (it stops at ${field.max})`;
  });
}

function releaseNotes({ root, cores, signsOfAge, isEarlier }: System): string[] {
  const dram = root.child('physical_memory');
  if (isEarlier) {
    const pages = root.child('virtual_memory').has('size') ? 'at random' : 'in order';
    return [
      `It was taken to be for a release before late 2024, since it has ${someOf(signsOfAge)}. Those have no limit on registers, no DRAM refresh, DRAM timings in nanoseconds, and pages placed ${pages}.`,
    ];
  }
  const notes = [];
  if (!cores[0].given.has('register_file_size')) {
    notes.push(
      'It has no register_file_size, so it gets the 128 registers of ChampSim since late 2024. For an earlier release, which has no limit, set core.physicalRegisters to 0.',
    );
  }
  if (!dram.has('data_rate') && ['tCAS', 'tRCD', 'tRP'].some((key) => dram.has(key)))
    notes.push(
      'tCAS, tRCD and tRP were read as whole DRAM clocks, as ChampSim has read them since late 2024.',
    );
  return notes;
}

function partsOf({ cores: [{ paths }] }: System): Cache[] {
  return Object.values(paths).flat();
}

function cacheNotes(system: System): string[] {
  const [core] = system.cores;
  return partsOf(system).flatMap(({ name, given, sets, setsAsked, ways, megahertz }) => {
    const has = (key: string): boolean => given.has(key) || given.has(`log2_${key}`);
    const isTlb = [...core.paths.ITLB, ...core.paths.DTLB].some((tlb) => tlb.name === name);
    const bytes = sets * ways * (isTlb ? system.pageSize : system.lineSize);
    const holds = isTlb ? `${sets * ways} entries` : formatBytes(bytes, ' ');
    const notes = [];
    if (sets !== setsAsked && (has('sets') || has('size') || name === 'LLC'))
      notes.push(`${name} has ${holds}: ChampSim rounds its ${setsAsked} sets to a power of two, ${sets}.`);
    else if (has('sets') && (given.number('size') ?? bytes) !== bytes)
      notes.push(`${name} has ${holds}: ChampSim goes by its sets and ${ways} ways, and ignores its size.`);
    if (megahertz !== core.megahertz)
      notes.push(`${name} runs at ${megahertz} MHz, so its latency was converted to the core’s cycles.`);
    return notes;
  });
}

/** What a run chooses here, and what ChampSim itself would pass over. */
function choiceNotes(system: System): string[] {
  const { root, cores } = system;
  const [core] = cores;
  const policy = cachesOf(core).llc.given.modules('replacement').at(-1) ?? 'lru';
  const unknown = [
    ...root.keysBeyond(KEYS.root),
    ...core.given.keysBeyond(KEYS.core),
    ...partsOf(system).flatMap(({ given }) => given.keysBeyond(KEYS.cache)),
    ...core.walker.keysBeyond(KEYS.walker),
    ...root.child('physical_memory').keysBeyond(KEYS.dram),
    ...root.child('virtual_memory').keysBeyond(KEYS.pages),
  ];
  return [
    cores.length > 1 && `It is for ${cores.length} cores. Here the workload decides their number.`,
    policy !== 'lru' && `Its LLC’s replacement is ${policy}. Here each run chooses its policy.`,
    unknown.length > 0 && `Ignored, as ChampSim would ignore them: ${[...new Set(unknown)].join(', ')}.`,
  ].filter((note) => note !== false);
}
