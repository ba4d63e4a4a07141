import { InputError } from '../../../shared/input-error.ts';
import type { Change } from '../../../shared/project/changes.ts';
import type { Project } from '../../../shared/project/schema.ts';
import { ProjectDocument } from '../../projects/document.ts';
import { printWarning } from './terminal.ts';

/** As the workbench edits: from the file as it is at that moment, and atomically. */
export function editProject(folder: string, changes: (project: Project) => Change[]): void {
  const document = new ProjectDocument(folder, { onChange: () => {}, onNotice: printWarning });
  document.edit('Edit', changes);
  if (document.problem) throw new InputError('project-not-saved', document.problem.message);
}
