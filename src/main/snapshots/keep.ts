import { EXPORT_FORMATS, type ExportFormat } from '../../shared/figures/export-format.ts';
import type { Figure } from '../../shared/figures/figure.ts';
import { InputError, isInputError } from '../../shared/input-error.ts';
import { parseWith } from '../../shared/parse.ts';
import { MAX_NAME_LENGTH } from '../../shared/project/limits.ts';
import { firstFree } from '../../shared/project/names.ts';
import { nameSchema } from '../../shared/project/schema.ts';
import type { RunResult } from '../../shared/result.ts';
import type { FigureSource } from '../explain/source.ts';
import { exportFigure, outlinedFigure } from '../export/figure.ts';
import { snapshotNote } from '../export/metadata.ts';
import { productVersion } from '../installation.ts';
import { historyOf } from '../own-policies/history.ts';
import { projectText } from '../projects/format.ts';
import type { Opened } from '../projects/source.ts';
import { digest } from '../results/spec.ts';
import { keptName, OUTLINES, RESULTS } from './files.ts';
import { listSnapshots, writeSnapshot, type KeptSnapshot, type SnapshotRecord } from './folder.ts';
import { comparisonOf, meansIn, resultsBehind, versionsIn } from './state.ts';

export interface KeepOptions {
  /** Without one, a snapshot of just this is used again, and a new one is named by the figure and the date. */
  readonly name?: string;
  /** Those that are being exported, and so must succeed. The others are kept where the figure has them. */
  readonly formats: readonly ExportFormat[];
  readonly dpi: number;
}

const ROOM_FOR_DATE = 20;

/** Draws the figure in every format, and keeps the files with all that they came from. It never replaces a snapshot. */
export async function keepSnapshot(
  { folder, project }: Opened,
  figure: Figure,
  source: FigureSource,
  { name: wanted, formats, dpi }: KeepOptions,
): Promise<{ snapshot: KeptSnapshot; isNew: boolean }> {
  const attempt = <Result>(format: ExportFormat, drawing: Promise<Result>): Promise<Result | undefined> =>
    drawing.catch((error) => {
      if (formats.includes(format) || !isInputError(error)) throw error;
      return undefined;
    });
  const comparison = comparisonOf(figure, source);
  const results = resultsBehind(comparison);
  const outlines = await attempt('png', outlinedFigure(figure, source));
  const fingerprint = digest([figure, results, outlines?.svg ?? '', productVersion()]);

  const { snapshots } = listSnapshots(folder);
  const given = wanted === undefined ? undefined : checkedName(wanted);
  const known = snapshots.find((other) => (given ? other.name === given : other.fingerprint === fingerprint));
  if (known && known.fingerprint !== fingerprint) {
    const message = `another snapshot is named "${given}" already, and is never replaced. Choose another name.`;
    throw new InputError('name-taken', message, { name: given });
  }
  if (known && (given || formats.every((format) => known.formats.includes(format))))
    return { snapshot: known, isNew: false };
  const name = given ?? datedName(figure, snapshots);

  const files = new Map<string, string | Uint8Array>([[RESULTS, resultsText(results)]]);
  if (outlines) files.set(OUTLINES, outlines.svg);
  const notes = new Set<string>();
  for (const format of EXPORT_FORMATS.filter((format) => format !== 'png' || formats.includes(format))) {
    const exported = await attempt(format, exportFigure(figure, source, format, dpi, snapshotNote(name)));
    if (exported) files.set(keptName(format, dpi), exported.bytes);
    if (formats.includes(format)) exported?.notes.forEach((note) => notes.add(note));
  }
  const isSaved = project.figures.some((saved) => saved.id === figure.id && saved.name === figure.name);
  const experiments = project.experiments.filter(({ id }) => id === figure.experiment);
  const sources = sourcesOf(results, source);
  const record: SnapshotRecord = {
    name,
    keptAt: new Date().toISOString(),
    waybench: productVersion(),
    figure: { id: isSaved ? figure.id : undefined, name: figure.name },
    formats: EXPORT_FORMATS.filter((format) =>
      files.has(format === 'png' ? OUTLINES : keptName(format, dpi)),
    ),
    exported: [...new Set(formats)],
    dpi,
    fingerprint,
    size: outlines && { widthPt: outlines.widthPt, heightPt: outlines.heightPt },
    notes: [...notes],
    means: meansIn(figure, comparison),
    versions: versionsIn(
      results.map(({ setup }) => {
        // Results of sources that differ only in comments are of one version.
        const sourceHash = sources.find(({ policy }) => policy === setup.policy.id)?.hash;
        return { ...setup, policy: { ...setup.policy, sourceHash } };
      }),
    ),
    sources,
    project: JSON.parse(projectText({ ...project, experiments, figures: [figure] })),
  };
  return { snapshot: writeSnapshot(folder, record, files), isNew: true };
}

/** It goes into comments and metadata, each of one line. */
function checkedName(wanted: string): string {
  const name = parseWith(nameSchema, wanted);
  if (!/[\p{Cc}\p{Zl}\p{Zp}]/u.test(name)) return name;
  throw new InputError('invalid-name', "a snapshot's name is one line of text", { name });
}

function datedName({ name }: Figure, others: readonly KeptSnapshot[]): string {
  const stem = name.replace(/[\p{Cc}\s]+/gu, ' ').slice(0, MAX_NAME_LENGTH - ROOM_FOR_DATE);
  const dated = `${stem.toWellFormed()} ${new Date().toLocaleDateString('sv')}`.trim();
  return firstFree(dated, ' #', (free) => others.some((other) => other.name === free));
}

/** Each machine stands once, under the name by which its results know it. */
function resultsText(results: readonly RunResult[]): string {
  return JSON.stringify({
    hierarchies: Object.fromEntries(results.map(({ hierarchy, setup }) => [hierarchy, setup.hierarchy])),
    results: results.map((result) => ({ ...result, setup: { ...result.setup, hierarchy: undefined } })),
  });
}

/** The file may have changed since the results were computed, so their sources come from the database. */
function sourcesOf(results: readonly RunResult[], { scope }: FigureSource): SnapshotRecord['sources'] {
  const ours = results.filter(({ setup }) => setup.simulator === undefined);
  const policies = new Map(ours.map(({ setup: { policy } }) => [policy.id, policy]));
  return [...policies.values()].flatMap(({ id, storedAs = id, sourceHash }) => {
    const used = sourceHash && historyOf(storedAs, scope.database).find(({ hash }) => hash === sourceHash);
    return used ? { policy: id, hash: used.hash, source: used.source } : [];
  });
}
