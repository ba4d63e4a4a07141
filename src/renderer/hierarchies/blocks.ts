import type { FieldGroup } from '../../shared/hierarchy/fields.ts';
import { fieldApplies, fieldAt, type Hierarchy } from '../../shared/hierarchy/hierarchy.ts';
import { formatBytes } from '../../shared/quantity.ts';
import { counted } from '../words.ts';

/** One box of the diagram. */
export interface Block {
  readonly group: FieldGroup;
  /** In place of the group's name. */
  readonly title?: string;
  readonly headline: string;
  readonly lines: readonly string[];
  readonly prefetcher?: string;
}

export interface Blocks {
  /** What each core has, from the top. Blocks of one row stand side by side. */
  readonly perCore: readonly (readonly Block[])[];
  readonly llc: Block;
  readonly dram: Block;
}

export const INCLUSION_TEXT: Record<Hierarchy['llc']['inclusion'], string> = {
  'non-inclusive': 'Misses fill every level, and each level evicts on its own',
  inclusive: 'A line that leaves the LLC is invalidated in the private caches',
  exclusive: 'L2’s victims fill the LLC, and a hit moves the line back up',
};

export function blocksOf(hierarchy: Hierarchy): Blocks {
  const { core, gpu, llc, lineSize } = hierarchy;
  const isGpu = hierarchy.processor === 'gpu';
  const processor: Block = {
    group: 'Core',
    headline: `${core.frequencyGhz} GHz`,
    lines: [
      `${core.width}-wide · ${core.robEntries}-entry ROB · ${core.branchPredictor}`,
      dotted(
        core.physicalRegisters > 0 && counted(core.physicalRegisters, 'register'),
        core.schedulerEntries > 0 && `schedules ${core.schedulerEntries}`,
        core.executeWidth > 0 && `executes ${core.executeWidth}`,
        core.retireWidth > 0 && `retires ${core.retireWidth}`,
      ),
    ].filter(Boolean),
  };
  const unit: Block = {
    group: 'GPU',
    title: 'Compute unit',
    headline: `${core.frequencyGhz} GHz`,
    lines: [`${counted(gpu.warps, 'warp')} · issues ${gpu.issueWidth} a cycle`],
  };
  const [l1iBlock, l1dBlock, l2Block, shared] = (['l1i', 'l1d', 'l2', 'llc'] as const).map((level) =>
    cacheBlock(hierarchy, level),
  );
  const firstLevel = core.fetch ? [l1iBlock, l1dBlock] : [l1dBlock];
  const levels = { none: [], l1: [firstLevel], 'l1+l2': [firstLevel, [l2Block]] };
  const translation = hierarchy.translation.placement === 'none' ? [] : [[translationBlock(hierarchy)]];
  const sets = llc.size / (llc.ways * lineSize);
  const shape = dotted(
    Number.isInteger(sets) && counted(sets, 'set') + (llc.perCore ? ' per core' : ''),
    `${lineSize} B lines`,
    fieldApplies(hierarchy, fieldAt('llc.banks')) && llc.banks > 1 && counted(llc.banks, 'bank'),
  );
  return {
    perCore: isGpu ? [[unit], [l1dBlock]] : [[processor], ...translation, ...levels[hierarchy.private]],
    llc: {
      ...shared,
      title: isGpu ? 'L2 (LLC)' : undefined,
      lines: [...shared.lines, shape],
    },
    dram: dramBlock(hierarchy.dram),
  };
}

/** Such as `1 MiB, 16-way, inclusive`. */
export function llcSummary(hierarchy: Hierarchy): string {
  const { llc, processor } = hierarchy;
  return `${llcSize(hierarchy)}, ${llc.ways}-way, ${processor === 'gpu' ? 'GPU' : llc.inclusion}`;
}

function llcSize({ llc }: Hierarchy): string {
  return formatBytes(llc.size, ' ') + (llc.perCore ? ' per core' : '');
}

function dotted(...parts: (string | false)[]): string {
  return parts.filter(Boolean).join(' · ');
}

function cacheBlock(hierarchy: Hierarchy, level: 'l1i' | 'l1d' | 'l2' | 'llc'): Block {
  const { size, ways, latencyCycles } = hierarchy[level];
  return {
    group: fieldAt(`${level}.size`).group,
    headline: level === 'llc' ? llcSize(hierarchy) : formatBytes(size, ' '),
    lines: [`${ways}-way · ${counted(latencyCycles, 'cycle')}`],
    prefetcher: level === 'l1i' ? undefined : prefetcherText(hierarchy, level),
  };
}

function prefetcherText(hierarchy: Hierarchy, level: 'l1d' | 'l2' | 'llc'): string | undefined {
  const cache = hierarchy[level];
  if (cache.prefetcher === 'none') return undefined;
  return dotted(
    // L1D's box is half as wide as the others.
    cache.prefetcher.replace('champsim-', '') + (level === 'l1d' ? '' : ' prefetcher'),
    fieldApplies(hierarchy, fieldAt(`${level}.prefetchDegree`)) && `degree ${cache.prefetchDegree}`,
    'prefetchFill' in cache && cache.prefetchFill === 'below' && 'fills below',
  );
}

function translationBlock({ translation, itlb, dtlb, stlb }: Hierarchy): Block {
  const placed = translation.placement === 'random' ? 'at random' : 'in order';
  return {
    group: 'Translation',
    headline: `${formatBytes(translation.pageSize, ' ')} pages, ${placed}`,
    lines: [
      `ITLB ${itlb.entries} · DTLB ${dtlb.entries} · STLB ${stlb.entries} · ${counted(translation.walks, 'walk')} at once`,
    ],
  };
}

function dramBlock(dram: Hierarchy['dram']): Block {
  if (dram.model === 'fixed') {
    return {
      group: 'DRAM',
      headline: counted(dram.fixedLatencyCycles, 'cycle'),
      lines: ['Unlimited bandwidth'],
    };
  }
  const peakGbPerSecond = (dram.channels * dram.busBytes * dram.megaTransfersPerSecond) / 1000;
  return {
    group: 'DRAM',
    headline: `${Number(peakGbPerSecond.toPrecision(4))} GB/s`,
    lines: [
      `${counted(dram.channels, 'channel')} · ${counted(dram.banks, 'bank')} each · ${dram.megaTransfersPerSecond} MT/s`,
    ],
  };
}
