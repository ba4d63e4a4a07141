import { constants, copyFileSync, existsSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { stripComments } from 'jsonc-parser';
import { at, InputError } from '../../shared/input-error.ts';
import { MAX_PROJECT_BYTES } from '../../shared/project/limits.ts';
import type { Project } from '../../shared/project/schema.ts';
import { approximateBytes } from '../../shared/quantity.ts';
import { writeAtomically } from '../files/atomic-file.ts';
import { makeFolder } from '../files/folder.ts';
import { explainFileError } from '../files/file-errors.ts';
import { readTextFile } from '../files/json-file.ts';
import { unusedName } from '../results/connection.ts';
import { MIGRATIONS, parseProjectText, projectText, type ParsedProject } from './format.ts';
import { PROJECT_FILE, projectFolder } from './location.ts';

const TOO_LARGE = `a project's file may have at most ${approximateBytes(MAX_PROJECT_BYTES)}`;

/** project.json at one moment. */
export interface Snapshot extends ParsedProject {
  readonly text: string;
}

/** For commands that do not edit: takes a folder or its project.json, and writes nothing. */
export function readProject(path: string): { folder: string; project: Project } {
  const folder = projectFolder(path);
  return { folder, project: new ProjectFile(folder).read().project };
}

export class ProjectFile {
  readonly path: string;
  private readonly migrations;
  private backedUp: string | undefined;

  constructor(folder: string, migrations = MIGRATIONS) {
    this.path = join(folder, PROJECT_FILE);
    this.migrations = migrations;
  }

  /** Returns `known` itself if the file still has its text. */
  read(known?: Snapshot): Snapshot {
    const text = this.text();
    if (text === known?.text) return known;
    return { text, ...at(this.path, () => parseProjectText(text, this.migrations)) };
  }

  /** Writes only if the file is still as `over` has it, and otherwise returns nothing. */
  write(project: Project, over?: Snapshot): Snapshot | undefined {
    const text = this.textOf(project);
    if (over) this.backUp(over);
    const isUnchanged = over && (() => this.text() === over.text);
    return writeAtomically(this.path, text, isUnchanged) ? { text, project } : undefined;
  }

  /** Writes a new file, and its folder if need be. */
  create(project: Project): Snapshot {
    makeFolder(dirname(this.path));
    return this.write(project)!;
  }

  /** Throws an InputError for a project too large to be read again. */
  textOf(project: Project): string {
    const text = projectText(project, this.migrations);
    if (Buffer.byteLength(text) > MAX_PROJECT_BYTES)
      throw new InputError('over-limit', TOO_LARGE, { limit: MAX_PROJECT_BYTES });
    return text;
  }

  /** Copies the file, if there is one, to a free name beside it. */
  keepAside(suffix: string): string | undefined {
    if (!existsSync(this.path)) return undefined;
    const copy = unusedName(this.path, suffix);
    try {
      copyFileSync(this.path, copy, constants.COPYFILE_EXCL);
    } catch (error) {
      throw explainFileError(error, `Cannot write ${copy}`);
    }
    return copy;
  }

  /** Keeps what a save would lose, once however often that save fails. */
  private backUp({ text, olderVersion }: Snapshot): void {
    if (text === this.backedUp) return;
    if (olderVersion) this.keepAside(`backup-v${olderVersion}`);
    else if (stripComments(text) !== text) this.keepAside('with-comments');
    this.backedUp = text;
  }

  private text(): string {
    const size = existsSync(this.path) ? statSync(this.path).size : 0;
    if (size > MAX_PROJECT_BYTES)
      throw new InputError('over-limit', `${this.path}: ${TOO_LARGE}`, {
        path: this.path,
        limit: MAX_PROJECT_BYTES,
      });
    return readTextFile(this.path);
  }
}
