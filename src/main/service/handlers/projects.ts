import { dirname, join } from 'node:path';
import type { Handlers } from '../../../shared/api/method.ts';
import type { projectsApi, ProjectState } from '../../../shared/api/projects.ts';
import { MAX_NAME_LENGTH } from '../../../shared/project/limits.ts';
import { duplicateProject } from '../../projects/copy.ts';
import { createProject, defaultProjectsFolder, freeFolder, starterProject } from '../../projects/create.ts';
import type { ProjectDocument } from '../../projects/document.ts';
import { createExample } from '../../projects/example.ts';
import { isProjectPath } from '../../projects/location.ts';
import { mergeResults } from '../../projects/merge-results.ts';
import { planExperiment } from '../experiment-plan.ts';
import { forgetProject, recentProjects } from '../recent.ts';
import type { Workspace } from '../workspace.ts';

export function projectsHandlers(workspace: Workspace): Handlers<typeof projectsApi> {
  const after = (action: (document: ProjectDocument) => void): ProjectState => {
    action(workspace.open.document);
    return workspace.open.state();
  };
  return {
    'projects.current': () => workspace.current?.state() ?? null,
    'projects.recent': () => recentProjects(),
    'projects.forget': ({ folder }) => {
      forgetProject(folder);
      return recentProjects();
    },
    'projects.create': async ({ name = 'Untitled', parent = defaultProjectsFolder(), preset }) => {
      workspace.checkNothingIsLost();
      const folder = freeFolder(parent, name);
      await createProject(folder, starterProject(name, preset));
      return workspace.openProject(folder);
    },
    'projects.open': ({ path }) => workspace.openProject(path),
    'projects.openExample': async () => {
      const folder = join(defaultProjectsFolder(), 'example');
      if (!isProjectPath(folder)) await createExample(folder);
      const state = await workspace.openProject(folder);
      for (const { id } of state.project.experiments) {
        if (planExperiment(workspace.open, id).missing > 0) workspace.open.runs.start(id);
      }
      return state;
    },
    'projects.duplicate': async ({ name: given, parent }) => {
      const { folder, project } = workspace.open;
      const name = given ?? `${project.name} copy`.slice(0, MAX_NAME_LENGTH);
      const copy = freeFolder(parent ?? dirname(folder), name);
      await duplicateProject(folder, { ...project, name }, copy);
      return workspace.openProject(copy, { abandonUnsaved: true });
    },
    'projects.close': () => workspace.closeProject(),
    'projects.edit': ({ label, changes, group }) => after((document) => document.edit(label, changes, group)),
    'projects.undo': () => after((document) => document.undo()),
    'projects.redo': () => after((document) => document.redo()),
    'projects.keepMine': () => after((document) => document.keepMine()),
    'projects.merge': ({ path }) => {
      const report = mergeResults(workspace.open.database, path);
      workspace.open.results.announceAll();
      return report;
    },
  };
}
