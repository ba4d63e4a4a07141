import { statSync } from 'node:fs';
import { InputError, isInputError } from '../../shared/input-error.ts';
import type { ProjectTrace } from '../../shared/project/schema.ts';
import { findMoved, relinking, type Found } from '../projects/relink.ts';
import { pastedPath } from './folders.ts';
import type { OpenProject } from './open-project.ts';

export function findTrace({ project }: OpenProject, id: string): ProjectTrace {
  const trace = project.traces.find((other) => other.id === id);
  if (!trace) throw new InputError('no-such-item', `the trace "${id}" is no longer in the project`, { id });
  return trace;
}

/** Takes a file or a folder. Returns the ids of the traces that were found: this one, and lost ones with it. */
export async function relink(open: OpenProject, id: string, given: string): Promise<string[]> {
  const { folder, signal, uploads } = open;
  const trace = findTrace(open, id);
  const path = pastedPath(given);
  let cause = statSync(path, { throwIfNoEntry: false })?.isDirectory()
    ? 'no file in that folder has its content'
    : 'its content differs. To use it, add it as a new trace';
  const found = await findMoved(open, path, { signal }).catch((error): Found => {
    if (!isInputError(error)) throw error;
    if (error.code === 'file-error') cause = String(error.facts.cause);
    return new Map();
  });
  const isAnotherTrace = found.get(id) !== path && [...found.values()].includes(path);
  if (!found.has(id) || isAnotherTrace) {
    const file = uploads.originalName(path) ?? path;
    uploads.discard(path);
    throw new InputError('trace-differs', `${file} is not the trace ${trace.name}: ${cause}.`, {
      file,
      trace: trace.name,
    });
  }
  open.document.edit('Relink traces', relinking(folder, found));
  uploads.claim(path);
  open.survey.update();
  return [...found.keys()];
}
