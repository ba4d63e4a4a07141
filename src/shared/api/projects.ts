import { z } from 'zod';
import { changeSchema } from '../project/changes.ts';
import { MAX_LIST_ITEMS, MAX_NAME_LENGTH } from '../project/limits.ts';
import { nameSchema, pathSchema, type Project } from '../project/schema.ts';
import { takes } from './method.ts';

/** The open project. The service has one at a time. */
export interface ProjectState {
  readonly folder: string;
  readonly project: Project;
  /** Rises with every change, across projects too. A reply may arrive after a later event: keep the highest. */
  readonly revision: number;
  /** The labels of the edits that undo and redo would act on. */
  readonly undo?: string;
  readonly redo?: string;
  /** Stays until it is mended. Edits are kept meanwhile, and saved as soon as they can be. */
  readonly problem?: ProjectProblem;
}

export interface ProjectProblem {
  /** `unreadable`: project.json was changed from outside into something invalid. `unsaved`: writing it fails. */
  readonly kind: 'unreadable' | 'unsaved';
  readonly message: string;
}

export interface RecentProject {
  readonly folder: string;
  readonly name: string;
  /** In milliseconds since 1970. */
  readonly openedAt: number;
  readonly missing: boolean;
}

export interface MergeReport {
  /** Runs that this project lacked, solo runs included. */
  readonly added: number;
  /** Some of the other copy's runs were unreadable, and were left out. */
  readonly damaged: boolean;
}

/** A new project's folder is made inside `parent`, under a free name. The default is `AppInfo.projectsFolder`. */
const parent = pathSchema.optional();

export const projectsApi = {
  'projects.current': takes().returns<ProjectState | null>(),
  'projects.recent': takes().returns<RecentProject[]>(),
  'projects.forget': takes({ folder: pathSchema }).returns<RecentProject[]>(),
  /** It starts with a preset's hierarchy (`reference` by default), a policy set and an experiment that has no workloads yet. */
  'projects.create': takes({
    name: nameSchema.optional(),
    parent,
    preset: nameSchema.optional(),
  }).returns<ProjectState>(),
  /** Takes the folder or its project.json. */
  'projects.open': takes({ path: pathSchema }).returns<ProjectState>(),
  /** Opens the user's copy of the example, and runs whatever it lacks. */
  'projects.openExample': takes().returns<ProjectState>(),
  /** Copies the open project with its results, and opens the copy. The default place is beside the original. */
  'projects.duplicate': takes({ name: nameSchema.optional(), parent }).returns<ProjectState>(),
  'projects.close': takes().returns(),
  /** Applies all of the changes or none, and saves. */
  'projects.edit': takes({
    /** What undo shows, such as "Rename mix". */
    label: z.string().max(2 * MAX_NAME_LENGTH),
    changes: z.array(changeSchema).max(MAX_LIST_ITEMS),
    /** Successive edits with the same group, such as typing in one field, are undone together. */
    group: z
      .string()
      .max(2 * MAX_NAME_LENGTH)
      .optional(),
  }).returns<ProjectState>(),
  'projects.undo': takes().returns<ProjectState>(),
  'projects.redo': takes().returns<ProjectState>(),
  /** Ends an `unreadable` problem: keeps that file aside, and saves the project as the window has it. */
  'projects.keepMine': takes().returns<ProjectState>(),
  /** Brings another copy's results into the open project. */
  'projects.merge': takes({ path: pathSchema }).returns<MergeReport>(),
};

export interface ProjectEvents {
  /** After every change, whoever made it. Null when the project is closed. */
  'projects.changed': ProjectState | null;
}
