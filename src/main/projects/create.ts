import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { firstFree, slug } from '../../shared/project/names.ts';
import { parseProject } from '../../shared/project/references.ts';
import type { Project } from '../../shared/project/schema.ts';
import { explainFileError } from '../files/file-errors.ts';
import { DEFAULT_PRESET, presetById } from '../hierarchies/presets.ts';
import { homeFolder } from '../home.ts';
import { ProjectFile } from './project-file.ts';

const STARTER_POLICIES = ['lru', 'dip', 'srrip', 'drrip', 'ship'];

/** Where a project goes when the user names no place. With WAYBENCH_HOME set, nothing is written outside it. */
export function defaultProjectsFolder(): string {
  if (process.env.WAYBENCH_HOME) return join(homeFolder(), 'projects');
  const documents = join(homedir(), 'Documents');
  return join(existsSync(documents) ? documents : homedir(), 'Waybench');
}

/** A project that needs only traces to run. */
export function starterProject(name: string, preset = DEFAULT_PRESET): Project {
  const { hierarchy: machine } = presetById(preset);
  return parseProject({
    name,
    hierarchies: [{ id: preset, name: preset, preset, machine }],
    policySets: [{ id: 'policies', name: 'Policies', policies: STARTER_POLICIES.map((id) => ({ id })) }],
    experiments: [{ id: 'comparison', name: 'Comparison', hierarchies: [preset], policySets: ['policies'] }],
  });
}

/** A folder for a new project, which does not exist yet. The name only suggests it. */
export function freeFolder(parent: string, name: string): string {
  return resolve(
    parent,
    firstFree(slug(name, 'project'), '-', (free) => existsSync(resolve(parent, free))),
  );
}

/** `fill` adds the other files first, so that a folder with a project.json is always a whole project. */
export async function createProject(
  folder: string,
  project: Project,
  fill?: () => Promise<void>,
): Promise<void> {
  const file = new ProjectFile(folder);
  if (existsSync(file.path))
    throw new InputError('project-exists', `${folder} already holds a project`, { folder });
  try {
    await fill?.();
  } catch (error) {
    throw explainFileError(error, `Cannot create a project in ${folder}`);
  }
  file.create(project);
}
