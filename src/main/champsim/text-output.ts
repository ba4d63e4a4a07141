// What ChampSim prints, in every layout since the championship of 2017.
import { unreadable, type CacheStatistics, type CoreStatistics, type Statistics } from './statistics.ts';

const WINDOW_HEADING = 'Region of Interest Statistics';
const WHOLE_HEADING = 'Total Simulation Statistics';
const CORE = /^CPU (\d+) cumm?ulative IPC: \S+ instructions: (\d+) cycles: (\d+)/;
const BRANCHES = /^CPU (\d+) Branch Prediction Accuracy: .*?MPKI: (\d[\d.e+-]*)/;
/** Such as `LLC`, `L2C`, `cpu1_L2C` or `cpu0->cpu1_L2C`. */
const CACHE = /^(?:cpu(\d+)->)?(?:cpu(\d+)_)?(LLC|L2C)\s+(.*)/;
const COUNTS = /^(\w+)\s+ACCESS:\s*(\d+)\s+HIT:\s*(\d+)\s+MISS:\s*(\d+)/;

export function isTextOutput(text: string): boolean {
  return /ChampSim Multicore|^Region of Interest Statistics|^CPU \d+ cumm?ulative IPC/m.test(text);
}

export function readTextOutput(text: string): Statistics {
  const start = text.indexOf(WINDOW_HEADING);
  if (start < 0) throw unreadable(`it has no "${WINDOW_HEADING}", so the run did not finish`);
  if (text.includes(WINDOW_HEADING, start + 1))
    throw unreadable('it holds several runs. Give each a file of its own');
  const head = text.slice(0, start);
  const number = (label: string): number | undefined => {
    const found = new RegExp(`^${label}: (\\d+)`, 'm').exec(head);
    return found ? Number(found[1]) : undefined;
  };
  const traces: string[] = [];
  // The release of 2023 ends none of these lines.
  for (const [, core, path] of head.matchAll(/CPU (\d{1,3}) runs (.+?)(?=CPU \d+ runs |[ \t]*$)/gm))
    traces[Number(core)] = path;
  const windows = readSection(text, start);
  const cores = number('Number of CPUs') ?? windows.length;
  const missing = Array.from({ length: Math.min(cores, 999) || 1 }, (_, core) => core).find(
    (core) => !windows[core] || !traces[core],
  );
  if (missing !== undefined) {
    const line = windows[missing] ? `CPU ${missing} runs …` : `CPU ${missing} cumulative IPC`;
    throw unreadable(`it has no line "${line}". Give all that ChampSim printed`);
  }
  return {
    traces,
    warmup: number('Warmup Instructions'),
    // Without --simulation-instructions it prints the largest number that there is.
    instructions: [number('Simulation Instructions')].find(
      (count) => count && count <= windows[0].instructions,
    ),
    windows,
    wholes: head.includes(WHOLE_HEADING) ? readSection(head, head.indexOf(WHOLE_HEADING)) : [],
    dram: readDram(text.slice(start)),
  };
}

function readSection(text: string, start: number): CoreStatistics[] {
  const cores: CoreStatistics[] = [];
  const caches = { LLC: [] as CacheStatistics[], L2C: [] as CacheStatistics[] };
  const blocksSeen = new Map<string, number>();
  const lines = text.slice(start).split('\n');
  for (const [index, line] of lines.entries()) {
    let match;
    if ((match = CORE.exec(line))) {
      cores[Math.min(Number(match[1]), 999)] = { instructions: Number(match[2]), cycles: Number(match[3]) };
    } else if ((match = BRANCHES.exec(line)) && cores[Number(match[1])]) {
      const core = cores[Number(match[1])];
      core.branchMispredictions = Math.round((Number(match[2]) * core.instructions) / 1000);
    } else if ((match = CACHE.exec(line))) {
      const [, asker, owner, level, rest] = match;
      // A cache has a block of lines for each core, in their order unless the lines say whose they are.
      const name = `${owner} ${level}`;
      if (rest.startsWith('TOTAL')) blocksSeen.set(name, (blocksSeen.get(name) ?? 0) + 1);
      const blocks = blocksSeen.get(name) ?? 1;
      const core = Number(
        asker ?? (owner !== undefined && !isListedForAll(lines, owner) ? owner : blocks - 1),
      );
      if (owner !== undefined && Number(owner) !== core) continue;
      const cache = (caches[level as 'LLC' | 'L2C'][core] ??= { types: {} });
      const isCut = index === lines.length - 1 && /^(LOAD|RFO)/.test(rest);
      if (!readCacheLine(cache, rest) || isCut) {
        const number = text.slice(0, start).split('\n').length + index;
        throw unreadable(
          `line ${number}: the hits and misses do not add up to the accesses. Was it cut short?`,
        );
      }
    }
  }
  return cores.map((core, index) => ({ ...core, llc: caches.LLC[index], l2: caches.L2C[index] }));
}

/** Whether a core's L2 has a block for every core, as in 2023, and not only for its own. */
function isListedForAll(lines: readonly string[], owner: string): boolean {
  return lines.filter((line) => line.startsWith(`cpu${owner}_L2C TOTAL`)).length > 1;
}

/** False for counts that cannot be right. */
function readCacheLine(cache: CacheStatistics, text: string): boolean {
  const [, type, accesses, hits, misses] = COUNTS.exec(text) ?? [];
  if (type) cache.types[type.replace('WRITEBACK', 'WRITE')] = { hits: Number(hits), misses: Number(misses) };
  const [, issued, used] = /ISSUED:\s*(\d+)\s+USEFUL:\s*(\d+)/.exec(text) ?? [];
  if (issued) cache.prefetches = [Number(issued), Number(used)];
  const latency = /^AVERAGE MISS LATENCY: (\d[\d.e+]*)/.exec(text)?.[1];
  if (latency) cache.missLatencyCycles = Number(latency);
  return !/^(LOAD|RFO)\s+ACCESS/.test(text) || Number(hits) + Number(misses) === Number(accesses);
}

function readDram(text: string): Statistics['dram'] {
  const dram = { reads: 0, writes: 0, rowHits: 0 };
  const found = [...text.matchAll(/([RW])Q ROW_BUFFER_HIT:\s*(\d+)\s+ROW_BUFFER_MISS:\s*(\d+)/g)];
  for (const [, queue, hits, misses] of found) {
    dram[queue === 'R' ? 'reads' : 'writes'] += Number(hits) + Number(misses);
    if (queue === 'R') dram.rowHits += Number(hits);
  }
  // The release of 2023 prints its channel's name in place of the first of the writes' numbers.
  return found.some(([, queue]) => queue === 'W') ? dram : undefined;
}
