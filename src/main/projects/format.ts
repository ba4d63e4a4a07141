import stringify from 'json-stringify-pretty-compact';
import { FIELD_LIST } from '../../shared/hierarchy/fields.ts';
import { fieldValue, withFields, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { InputError } from '../../shared/input-error.ts';
import { parseProject } from '../../shared/project/references.ts';
import { PROJECT_FORMAT, type Project } from '../../shared/project/schema.ts';
import { formatSetting } from '../../shared/setting.ts';
import { parseJson, placeIn } from '../files/json-file.ts';

const LINE_WIDTH = 110;

type Json = Record<string, unknown>;
export type Migration = (older: Json) => Json;

/** Step N takes project.json from format version N + 1 to N + 2. A released step never changes. */
export const MIGRATIONS: readonly Migration[] = [
  // Version 2 only adds optional fields. Its number lets a release that lacks them say so, and leave the file alone.
  (first) => first,
];

export interface ParsedProject {
  readonly project: Project;
  /** Set when the text is of an older format version, which has been migrated in memory. */
  readonly olderVersion?: number;
}

export function parseProjectText(text: string, migrations = MIGRATIONS): ParsedProject {
  const marker = /^<{7}( |$)/m.exec(text);
  if (marker) {
    throw new InputError(
      'merge-conflict',
      `${placeIn(text, marker.index)}: a merge left conflict markers here. Resolve them`,
      { offset: marker.index },
    );
  }
  const { format, version, ...content } = (parseJson(text) ?? {}) as Json;
  if (format !== PROJECT_FORMAT) {
    throw new InputError(
      'not-a-project',
      `this is not a Waybench project, which has "format": "${PROJECT_FORMAT}"`,
    );
  }
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw new InputError('invalid-value', '"version" must be a whole number, from 1', { field: 'version' });
  }
  const current = migrations.length + 1;
  if (version > current) {
    throw new InputError(
      'newer-format',
      `this project comes from a newer Waybench (format version ${version}; this one reads up to ${current}). ` +
        'It has not been touched. Update Waybench to open it.',
      { version, supported: current },
    );
  }
  const project = parseProject(migrations.slice(version - 1).reduce((json, step) => step(json), content));
  return version < current ? { project, olderVersion: version } : { project };
}

/** What fits a line stays on one, so that a diff shows a changed mix or policy as one changed line. */
export function projectText(project: Project, migrations = MIGRATIONS): string {
  const hierarchies = project.hierarchies.map((item) => ({ ...item, machine: withUnits(item.machine) }));
  const json = { format: PROJECT_FORMAT, version: migrations.length + 1, ...project, hierarchies };
  return `${stringify(json, { maxLength: LINE_WIDTH })}\n`;
}

function withUnits(machine: Hierarchy): object {
  const sizes = FIELD_LIST.filter((field) => field.kind === 'bytes');
  const texts = sizes.map((field) => [field.path, formatSetting(field, fieldValue(machine, field.path))]);
  return withFields(Object.fromEntries(texts), machine);
}
