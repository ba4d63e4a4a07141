import { join } from 'node:path';
import type { MeanChange, ThenAndNow } from '../../shared/api/snapshots.ts';
import { at, InputError, isInputError } from '../../shared/input-error.ts';
import { differencesBetween, type Difference } from '../../shared/project/differences.ts';
import { policyRenames, withPolicyRenamesFollowed } from '../../shared/project/own-policies.ts';
import { withRenamesFollowed } from '../../shared/project/renames.ts';
import type { Project } from '../../shared/project/schema.ts';
import { ENGINE_REVISION } from '../../sim/simulation.ts';
import type { FigureSource } from '../explain/source.ts';
import { previewFigure } from '../export/figure.ts';
import { codeHash } from '../own-policies/code-hash.ts';
import { parseProjectText } from '../projects/format.ts';
import { READER_REVISION } from '../traces/identity.ts';
import { snapshotFile } from './files.ts';
import type { KeptSnapshot, SnapshotRecord } from './folder.ts';
import { comparisonOf, meansIn, versionsIn } from './state.ts';

/** Sets a snapshot against the project as it is. The setup is compared even where nothing can be drawn now. */
export async function thenAndNow(
  kept: KeptSnapshot,
  project: Project,
  sourceOf: (experiment?: string) => FigureSource,
): Promise<ThenAndNow> {
  const { earlier, snapshot, renamed } = underPresentNames(kept, project);
  const [figureThen] = earlier.figures;
  const figure =
    project.figures.find(({ id }) => id === snapshot.figure.id) ??
    withRenamesFollowed(earlier, { ...project, figures: [figureThen] }).figures[0];

  let source: FigureSource | undefined;
  let means: SnapshotRecord['means'] = [];
  let now: Pick<ThenAndNow, 'pictureNow' | 'faultNow'>;
  try {
    source = sourceOf(figure.experiment);
    means = meansIn(figure, comparisonOf(figure, source));
    now = { pictureNow: await previewFigure(figure, source) };
  } catch (error) {
    if (!isInputError(error)) throw error;
    now = { faultNow: error.message };
  }

  const own = new Map(source?.scope.request?.ownPolicies?.map((version) => [version.id, version]));
  const changed = snapshot.sources.filter(
    (old) => own.has(old.policy) && codeHash(old) !== codeHash(own.get(old.policy)!),
  );
  const hashNow = (id: string): string | undefined =>
    (snapshot.sources.find((old) => old.policy === id && !changed.includes(old)) ?? own.get(id))?.hash;
  const versions = versionsIn(
    (source?.catalogue ?? []).map(({ id, revision }) => ({
      engineRevision: ENGINE_REVISION,
      readerRevision: READER_REVISION,
      policy: { id, revision, sourceHash: hashNow(id) },
    })),
  );
  const { size } = snapshot;
  return {
    pictureThen: size && { ...size, svg: Buffer.from(await snapshotFile(snapshot, 'svg')).toString() },
    ...now,
    differences: [
      ...differencesBetween(
        { project: earlier, figure: figureThen, versions: snapshot.versions },
        { project, figure, versions },
      ),
      ...renamed,
    ],
    means: paired(snapshot.means, means),
    sources: changed.map(({ policy, source }) => ({ policy, then: source, now: own.get(policy)!.source })),
  };
}

/** A renamed policy is the same one, so the snapshot is read with today's ids. */
function underPresentNames(
  kept: KeptSnapshot,
  project: Project,
): { earlier: Project; snapshot: KeptSnapshot; renamed: Difference[] } {
  const place = `${join(kept.folder, 'snapshot.json')}: project`;
  const { project: stored } = at(place, () => parseProjectText(JSON.stringify(kept.project)));
  if (stored.figures.length === 0)
    throw new InputError('snapshot-damaged', `${place}: it has no figure`, { path: kept.folder });
  const renames = policyRenames(stored, project);
  const present = (id: string): string => renames.get(id) ?? id;
  return {
    earlier: withPolicyRenamesFollowed(stored, { ...stored, ownPolicies: project.ownPolicies }),
    snapshot: {
      ...kept,
      sources: kept.sources.map((source) => ({ ...source, policy: present(source.policy) })),
      versions: Object.fromEntries(
        Object.entries(kept.versions).map(([id, version]) => [present(id), version]),
      ),
      means: kept.means.map((mean) => ({ ...mean, series: mean.series.replace(/^[^ ,]+/, present) })),
    },
    renamed: kept.sources
      .filter(({ policy }) => renames.has(policy))
      .map(({ policy }) => ({ topic: 'Policies', subject: 'Renamed', then: policy, now: present(policy) })),
  };
}

function paired(then: SnapshotRecord['means'], now: SnapshotRecord['means']): MeanChange[] {
  const pairs = new Map<string, MeanChange>();
  for (const [side, means] of Object.entries({ then, now })) {
    for (const { metric, series, value } of means) {
      const key = `${metric}\n${series}`;
      pairs.set(key, { metric, series, ...pairs.get(key), [side]: value });
    }
  }
  return [...Map.groupBy(pairs.values(), ({ metric }) => metric).values()].flat();
}
