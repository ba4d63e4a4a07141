import { InputError, isInputError } from '../../shared/input-error.ts';
import type { ProjectTrace } from '../../shared/project/schema.ts';
import { findMoved, relinking } from '../projects/relink.ts';
import { pastedPath } from './folders.ts';
import type { OpenProject } from './open-project.ts';

const DIFFERS = 'its content differs. To use it, add it as a new trace';
const NOT_IN_FOLDER = 'no file in that folder has its content';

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
  const refuse = (cause: string): never => {
    const file = uploads.originalName(path) ?? path;
    uploads.discard(path);
    throw new InputError('trace-differs', `${file} is not the trace ${trace.name}: ${cause}.`, {
      file,
      trace: trace.name,
    });
  };
  const found = await findMoved(open, path, { signal }).catch((error) => {
    if (!isInputError(error)) throw error;
    return refuse(
      error.code === 'file-error'
        ? String(error.facts.cause)
        : error.code === 'no-trace'
          ? NOT_IN_FOLDER
          : DIFFERS,
    );
  });
  const isFile = [...found.values()].includes(path);
  if (isFile ? found.get(id) !== path : !found.has(id)) refuse(isFile ? DIFFERS : NOT_IN_FOLDER);
  open.document.edit('Relink traces', relinking(folder, found));
  uploads.claim(path);
  open.survey.update();
  return [...found.keys()];
}
