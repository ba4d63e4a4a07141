import { existsSync, renameSync, rmSync } from 'node:fs';
import { mkdir, rename, rm, writeFile } from 'node:fs/promises';
import { extname, join, posix } from 'node:path';
import { MAX_NAME_LENGTH, MAX_PATH_LENGTH } from '../../shared/project/limits.ts';
import { firstFree, slug } from '../../shared/project/names.ts';
import { partialPath, sweepPartials } from '../files/atomic-file.ts';
import { explainFileError } from '../files/file-errors.ts';
import { TRACES_FOLDER } from '../projects/location.ts';

const PLAIN_FILE_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)\b)\w[\w.+-]{0,150}\w$/i;

/** Files that a browser has sent. They stay in the project's folder only if they become its traces. */
export class Uploads {
  private readonly folder: string;
  /** The path that each had on the user's side, by its path here. */
  private readonly unclaimed = new Map<string, string>();

  constructor(projectFolder: string) {
    this.folder = join(projectFolder, TRACES_FOLDER);
  }

  /** Streams the content to a new file, and returns its path. */
  async receive(dropped: string, content: AsyncIterable<Uint8Array>): Promise<string> {
    const name = posix.basename(dropped);
    const safe = PLAIN_FILE_NAME.test(name) ? name : slug(name, 'trace');
    const partial = partialPath(join(this.folder, safe));
    try {
      await mkdir(this.folder, { recursive: true });
      sweepPartials(this.folder);
      await writeFile(partial, content, { flag: 'wx', flush: true });
      const ending = extname(safe);
      const pathOf = (stem: string): string => join(this.folder, `${stem}${ending}`);
      const isTaken = (stem: string): boolean => existsSync(pathOf(stem)) || this.unclaimed.has(pathOf(stem));
      const path = pathOf(firstFree(safe.slice(0, safe.length - ending.length), '-', isTaken));
      this.unclaimed.set(path, dropped.slice(-MAX_PATH_LENGTH));
      await rename(partial, path);
      return path;
    } catch (error) {
      await rm(partial, { force: true }).catch(() => {});
      throw explainFileError(error, `Cannot copy ${name} to ${this.folder}`);
    }
  }

  originalName(path: string): string | undefined {
    return this.unclaimed.get(path)?.replace(/.*\//, '').slice(0, MAX_NAME_LENGTH);
  }

  /** With the folders that it had within the drop. */
  droppedPath(path: string): string | undefined {
    return this.unclaimed.get(path);
  }

  claim(path: string): void {
    this.unclaimed.delete(path);
  }

  /** For a file that is found by its name, and so replaces one that was dropped before. */
  keepAs(path: string, name: string): void {
    if (!PLAIN_FILE_NAME.test(name)) return this.discard(path);
    renameSync(path, join(this.folder, name));
    this.claim(path);
  }

  /** Does nothing to a file that was not uploaded. */
  discard(path: string): void {
    if (this.unclaimed.delete(path)) rmSync(path, { force: true });
  }

  discardUnclaimed(): void {
    for (const path of this.unclaimed.keys()) this.discard(path);
  }
}
