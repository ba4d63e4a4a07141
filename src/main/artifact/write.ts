import { existsSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import stringify from 'json-stringify-pretty-compact';
import type { ExportFormat } from '../../shared/figures/export-format.ts';
import { exportName } from '../../shared/figures/export-name.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import { InputError, isInputError } from '../../shared/input-error.ts';
import { firstFree, slug } from '../../shared/project/names.ts';
import type { Experiment, ProjectTrace } from '../../shared/project/schema.ts';
import { ENGINE_REVISION } from '../../sim/simulation.ts';
import type { FigureSource } from '../explain/source.ts';
import { exportFigure } from '../export/figure.ts';
import { partialPath, writeAtomically } from '../files/atomic-file.ts';
import { explainFileError } from '../files/file-errors.ts';
import { makeFolder } from '../files/folder.ts';
import { productVersion } from '../installation.ts';
import { tracePath } from '../projects/location.ts';
import { hasFile } from '../projects/relink.ts';
import { storedSource, type Opened } from '../projects/source.ts';
import { snapshotFile } from '../snapshots/files.ts';
import { listSnapshots } from '../snapshots/folder.ts';
import { READER_REVISION } from '../traces/identity.ts';
import { experimentFigure } from './experiment-figure.ts';
import {
  ARTIFACT_FORMAT,
  ARTIFACT_VERSION,
  MANIFEST_FILE,
  PROJECT_FOLDER,
  type Manifest,
} from './manifest.ts';
import { copyProject } from './project.ts';
import { readmeOf } from './readme.ts';

/** The folder appears whole or not at all, and nothing is replaced. */
export async function writeArtifact(opened: Opened, out: string): Promise<Manifest> {
  const target = resolve(out);
  const partial = partialPath(target);
  try {
    if (existsSync(target) && (!statSync(target).isDirectory() || readdirSync(target).length > 0))
      throw new InputError(
        'file-exists',
        `${out} exists already, and has been left as it is. Give a new or empty folder.`,
        { path: out },
      );
    makeFolder(partial);
    const manifest = await new ArtifactWriter(opened, partial).write();
    // An empty folder is filled and not replaced, since a shell may be in it.
    if (!existsSync(target)) renameSync(partial, target);
    else for (const name of readdirSync(partial)) renameSync(join(partial, name), join(target, name));
    return manifest;
  } catch (error) {
    throw explainFileError(error, `Cannot write ${out}`);
  } finally {
    if (existsSync(partial)) rmSync(partial, { recursive: true });
  }
}

class ArtifactWriter {
  private readonly opened: Opened;
  private readonly out: string;
  private readonly sources = new Map<string | undefined, FigureSource>();
  private readonly stems = new Set<string>();
  private readonly warnings: string[] = [];

  constructor(opened: Opened, out: string) {
    this.opened = opened;
    this.out = out;
  }

  async write(): Promise<Manifest> {
    const { project } = this.opened;
    const experiments = await this.each(project.experiments, 'experiment', (each) => this.experiment(each));
    if (experiments.length === 0)
      throw new InputError(
        'no-results',
        ['no experiment has results yet: run the project first', ...this.warnings].join('\n'),
      );
    const figures = await this.each(project.figures, 'figure', async (figure) => ({
      id: figure.id,
      name: figure.name,
      files: await this.figure(figure, 'figures'),
    }));
    const { snapshots: kept, faults } = listSnapshots(this.opened.folder);
    this.warnings.push(...faults);
    const snapshots = await this.each(kept, 'snapshot', async (snapshot) => {
      const formats = snapshot.formats.filter(
        (format) => format === 'csv' || snapshot.exported.includes(format),
      );
      const files = await this.files('snapshots', snapshot.name, formats, (format) =>
        snapshotFile(snapshot, format),
      );
      return { name: snapshot.name, keptAt: snapshot.keptAt, files };
    });
    const traces = this.traces();
    await copyProject(
      this.opened,
      join(this.out, PROJECT_FOLDER),
      traces.map(({ file }) => `../traces/${file}`),
    );
    const manifest: Manifest = {
      name: project.name,
      waybench: {
        version: productVersion(),
        engineRevision: ENGINE_REVISION,
        readerRevision: READER_REVISION,
      },
      ...{ traces, experiments, figures, snapshots, warnings: this.warnings },
    };
    const text = stringify(
      { format: ARTIFACT_FORMAT, version: ARTIFACT_VERSION, ...manifest },
      { maxLength: 160 },
    );
    writeAtomically(join(this.out, MANIFEST_FILE), `${text}\n`);
    writeAtomically(join(this.out, 'README.md'), readmeOf(manifest, project.ownPolicies.length > 0));
    return manifest;
  }

  /** An item that cannot be written is left out with a warning, unless the fault is the disk's. */
  private async each<Item extends { name: string }, Entry>(
    items: readonly Item[],
    word: string,
    write: (item: Item) => Promise<Entry>,
  ): Promise<Entry[]> {
    const entries: Entry[] = [];
    for (const item of items) {
      try {
        entries.push(await write(item));
      } catch (error) {
        if (!isInputError(error) || error.code === 'file-error') throw error;
        this.warnings.push(`The ${word} "${item.name}" is left out: ${error.message.replace(/\.?$/, '.')}`);
      }
    }
    return entries;
  }

  private async experiment(experiment: Experiment): Promise<Manifest['experiments'][0]> {
    const { id, name } = experiment;
    const source = this.sourceOf(id);
    const outdated = source.results.filter(({ outdated }) => outdated).length;
    const files = await this.figure(experimentFigure(experiment, source), 'experiments');
    if (outdated > 0) {
      this.warnings.push(
        `In "${name}", ${outdated} of ${source.results.length} results are from an older engine or policy, and may not be reproduced.`,
      );
    }
    for (const { id: policy, isMissing } of source.scope.request?.ownPolicies ?? [])
      if (isMissing)
        this.warnings.push(`In "${name}", the source of ${policy} is missing, so it cannot be run again.`);
    return { id, name, results: source.results.length, files };
  }

  private figure(figure: Figure, folder: string): Promise<string[]> {
    const isMeasured = figure.panels.some(({ kind }) => kind !== 'explanation');
    const formats: ExportFormat[] = ['pdf', 'csv', ...(isMeasured ? (['tex'] as const) : [])];
    const source = this.sourceOf(figure.experiment);
    return this.files(
      folder,
      figure.id,
      formats,
      async (format) => (await exportFigure(figure, source, format)).bytes,
    );
  }

  private async files(
    folder: string,
    name: string,
    formats: readonly ExportFormat[],
    draw: (format: ExportFormat) => Promise<Uint8Array>,
  ): Promise<string[]> {
    const stem = firstFree(slug(name, 'figure').slice(0, 50), '-', (free) =>
      this.stems.has(`${folder}/${free}`),
    );
    this.stems.add(`${folder}/${stem}`);
    const files = new Map<string, Uint8Array>();
    for (const format of formats) files.set(`${folder}/${exportName(stem, format)}`, await draw(format));
    makeFolder(join(this.out, folder));
    for (const [file, bytes] of files) writeAtomically(join(this.out, file), bytes);
    return [...files.keys()];
  }

  private sourceOf(experiment?: string): FigureSource {
    if (!this.sources.has(experiment)) this.sources.set(experiment, storedSource(this.opened, experiment));
    return this.sources.get(experiment)!;
  }

  /** Files of one name, such as Accel-Sim's lists, each get a folder. */
  private traces(): Manifest['traces'] {
    const { folder, project } = this.opened;
    const nameOf = (trace: ProjectTrace): string =>
      basename(tracePath(folder, trace) ?? slug(trace.name, 'trace'));
    const namesakes = Map.groupBy(project.traces, nameOf);
    return project.traces.map((trace) => {
      const isAlone = namesakes.get(nameOf(trace))!.every(({ hash }) => hash === trace.hash);
      return {
        name: trace.name,
        file: isAlone ? nameOf(trace) : `${slug(trace.id, 'trace')}/${nameOf(trace)}`,
        sha256: trace.hash,
        bytes: hasFile(folder, trace) ? statSync(tracePath(folder, trace)!).size : undefined,
      };
    });
  }
}
