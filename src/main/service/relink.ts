import { statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import type { ProjectTrace } from '../../shared/project/schema.ts';
import { storedPath } from '../projects/location.ts';
import { namedTrace } from '../projects/contents.ts';
import { hashFile } from '../traces/identity.ts';
import type { OpenProject } from './open-project.ts';

export function hasFile(folder: string, trace: ProjectTrace): boolean {
  return isFile(namedTrace(folder, trace).path);
}

export function findTrace({ project }: OpenProject, id: string): ProjectTrace {
  const trace = project.traces.find((other) => other.id === id);
  if (!trace) throw new InputError('no-such-item', `the trace "${id}" is no longer in the project`, { id });
  return trace;
}

/** Returns the ids of the traces that were found: this one, and the lost ones that moved with it. */
export async function relink(open: OpenProject, id: string, given: string): Promise<string[]> {
  const { folder, signal, uploads } = open;
  const trace = findTrace(open, id);
  const path = resolve(given);
  const holds = async (file: string, { hash }: ProjectTrace): Promise<boolean> =>
    isFile(file) && (await hashFile(file, { signal })) === hash;
  if (!(await holds(path, trace))) {
    const name = uploads.originalName(path) ?? path;
    const cause = isFile(path)
      ? 'its content differs. To use it, add it as a new trace'
      : 'there is no such file';
    uploads.discard(path);
    throw new InputError('trace-differs', `${name} is not the trace ${trace.name}: ${cause}.`, {
      file: name,
      trace: trace.name,
    });
  }

  const found = new Map([[id, path]]);
  const oldFolder = dirname(namedTrace(folder, trace).path ?? path);
  for (const other of open.project.traces) {
    const lost = namedTrace(folder, other).path;
    if (!lost || found.has(other.id) || isFile(lost)) continue;
    for (const way of new Set([relative(oldFolder, lost), basename(lost)])) {
      if (await holds(join(dirname(path), way), other)) found.set(other.id, join(dirname(path), way));
    }
  }
  open.document.edit(
    'Relink traces',
    [...found].map(([id, file]) => ({
      kind: 'update',
      list: 'traces',
      id,
      fields: { path: storedPath(folder, file) },
    })),
  );
  uploads.claim(path);
  open.survey.update();
  return [...found.keys()];
}

function isFile(path: string | undefined): boolean {
  try {
    return path !== undefined && statSync(path).isFile();
  } catch {
    return false;
  }
}
