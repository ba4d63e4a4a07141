import { randomBytes } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { slurmOptionsSchema, STAGES, type SlurmStage } from '../../shared/api/slurm.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { parseWith } from '../../shared/parse.ts';
import { partialPath, writeAtomically } from '../files/atomic-file.ts';
import { makeFolder } from '../files/folder.ts';
import { checkRequest } from '../requests/check.ts';
import type { FinishedRun } from '../results/database.ts';
import { errorCode, explainFileError } from '../files/file-errors.ts';
import { listFolder } from '../traces/scratch.ts';
import type { Facts, Place, Work } from './work.ts';

export const SLURM_FOLDER = 'slurm';
export const FORMAT = 1;

const count = z.int().min(0);
const recordSchema = z.object({
  format: z.literal(FORMAT, 'it was submitted by another release of Waybench'),
  /** Shared by its jobs, and by no others. */
  jobName: z.string().regex(/^[\w-]+$/),
  submittedAt: z.number(),
  experiments: z.array(z.object({ id: z.string(), name: z.string() })),
  options: slurmOptionsSchema,
  tasks: z.record(z.enum(STAGES), count),
  estimatedRuns: count,
  jobs: z.array(z.object({ id: z.string().regex(/^\d+$/), stage: z.enum(STAGES), first: count, count })),
  cancelled: z.boolean(),
  /** The tasks whose work a later submission took over. */
  resubmitted: z.array(z.string()),
});
export type SubmissionRecord = z.infer<typeof recordSchema>;

/** Which task does which runs. It can be made only once the traces are imported. */
export interface Assignment {
  readonly facts: Facts;
  readonly batches: readonly (readonly (Place & { readonly key: string })[])[];
  /** Why some workloads are in no batch. */
  readonly faults: readonly string[];
}

/** A task writes this after each trace or run. One that Slurm requeues carries on from it. */
export interface TaskProgress {
  readonly handled: number;
  /** One for each item that failed. */
  readonly failures: readonly string[];
  readonly facts: Facts;
  readonly finished: boolean;
}

export function taskName(stage: SlurmStage, index: number): string {
  return `${stage}-${index}`;
}

/**
 * One submission's files, in the project. No two tasks write the same file and each file appears whole, so nothing
 * here needs a lock or SQLite, which network file systems do not honour.
 */
export class SubmissionFolder {
  readonly path: string;

  constructor(path: string) {
    this.path = path;
  }

  /** The oldest first. */
  static list(project: string): Map<number, SubmissionFolder> {
    const folders = submissionIds(project).map((id) => [id, SubmissionFolder.of(project, id)] as const);
    return new Map(folders.filter(([, folder]) => fs.existsSync(folder.file('submission.json'))));
  }

  static of(project: string, id: number): SubmissionFolder {
    return new SubmissionFolder(join(project, SLURM_FOLDER, String(id)));
  }

  /** Returns the new submission's id. */
  static create(project: string): number {
    const parent = join(project, SLURM_FOLDER);
    makeFolder(parent);
    writeAtomically(join(parent, '.gitignore'), '*\n');
    for (let id = (submissionIds(project).at(-1) ?? 0) + 1; ; id++) {
      const { path } = SubmissionFolder.of(project, id);
      try {
        fs.mkdirSync(path);
      } catch (error) {
        if (errorCode(error) === 'EEXIST') continue;
        throw explainFileError(error, `Cannot create the folder ${path}`);
      }
      for (const name of ['logs', 'progress', 'results']) makeFolder(join(path, name));
      return id;
    }
  }

  file(...parts: string[]): string {
    return join(this.path, ...parts);
  }

  record(): SubmissionRecord {
    const data = this.read('submission.json');
    return at(this.file('submission.json'), () => parseWith(recordSchema, data));
  }

  saveRecord(record: SubmissionRecord): void {
    writeAtomically(this.file('submission.json'), `${JSON.stringify(record, undefined, 2)}\n`);
  }

  work(): Work {
    const work = this.read<Work>('work.json');
    if (!work)
      throw new InputError('submission-damaged', `${this.file('work.json')} is missing`, {
        path: this.file('work.json'),
      });
    // Another release may have written it, so its requests are checked as any host's are.
    return { ...work, requests: work.requests.map(checkRequest) };
  }

  saveWork(work: Work): void {
    writeAtomically(this.file('work.json'), JSON.stringify(work));
  }

  assignment(): Assignment | undefined {
    return this.read('assignment', 'batches.json');
  }

  /** The first to be offered stands, and is returned: a folder cannot be renamed over one that has a file. */
  offerAssignment(assignment: Assignment): Assignment {
    const partial = partialPath(this.file('assignment'));
    try {
      makeFolder(partial);
      writeAtomically(join(partial, 'batches.json'), JSON.stringify(assignment));
      fs.renameSync(partial, this.file('assignment'));
      return assignment;
    } catch (error) {
      fs.rmSync(partial, { recursive: true, force: true });
      const earlier = this.assignment();
      if (earlier) return earlier;
      throw explainFileError(error, `Cannot write in ${this.path}`);
    }
  }

  progress(task: string): TaskProgress | undefined {
    return this.read('progress', `${task}.json`);
  }

  saveProgress(task: string, progress: TaskProgress): void {
    writeAtomically(this.file('progress', `${task}.json`), JSON.stringify(progress));
  }

  /** What each task of the first stage has found out so far. */
  importedFacts(prepareTasks: number): Facts[] {
    return Array.from(
      { length: prepareTasks },
      (_, index) => this.progress(taskName('prepare', index))?.facts ?? {},
    );
  }

  resultFiles(): string[] {
    const names = listFolder(this.file('results')).filter((name) => /^[0-9a-f]+\.json\.gz$/.test(name));
    return names.map((name) => this.file('results', name));
  }

  /** Compressed, for gzip's checksum as much as for the room. */
  saveResult(run: FinishedRun): void {
    writeAtomically(this.file('results', `${run.key}.json.gz`), gzipSync(JSON.stringify(run)));
  }

  private read<Data>(...parts: string[]): Data | undefined {
    const path = this.file(...parts);
    const bytes = readIfThere(path);
    try {
      return bytes && JSON.parse(bytes.toString());
    } catch {
      throw new InputError(
        'submission-damaged',
        `${path} is damaged. Delete the folder ${this.path}, and submit again.`,
        { path },
      );
    }
  }
}

export function newJobName(id: number): string {
  return `waybench-${id}-${randomBytes(4).toString('hex')}`;
}

/** Undefined when another process has collected it. */
export function readResult(path: string): FinishedRun | 'damaged' | undefined {
  const bytes = readIfThere(path);
  try {
    return bytes && JSON.parse(gunzipSync(bytes).toString());
  } catch {
    return 'damaged';
  }
}

export function readIfThere(path: string): Buffer | undefined {
  try {
    return fs.readFileSync(path);
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return undefined;
    throw explainFileError(error, `Cannot read ${path}`);
  }
}

function submissionIds(project: string): number[] {
  const names = listFolder(join(project, SLURM_FOLDER)).filter((name) => /^[1-9]\d{0,8}$/.test(name));
  return names.map(Number).sort((first, second) => first - second);
}
