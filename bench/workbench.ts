import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_FOLDER } from '../src/main/installation.ts';
import { traceName } from '../src/main/traces/identity.ts';
import type { Figures, Preset } from './presets.ts';

export interface Measured {
  readonly seconds: number;
  /** Of the whole process: its main thread and all its workers. */
  readonly peakMegabytes: number;
  readonly stderr: string;
}

export interface Settings {
  /** With those that are shorter than the rest. */
  readonly everyTrace: readonly string[];
  readonly rounds: number;
  /** Of the study's length. */
  readonly scale: number;
}

interface CommandOptions {
  readonly home?: string;
  readonly env?: NodeJS.ProcessEnv;
}

/** Without a warm-up the work is the same, and every request is counted. */
export function wholeOf(traces: readonly string[], preset: Preset = 'reference'): string[] {
  return ['run', ...traces, '--hierarchy', preset, '--warmup', '0'];
}

/** The Node that ran npm, as a user's command would start with. */
const USERS_NODE = process.env.npm_node_execpath ?? process.execPath;

function secondsToUnpack(trace: string): number {
  const start = performance.now();
  if (spawnSync('xz', ['-dc', trace], { stdio: 'ignore' }).status !== 0)
    throw new Error(`"xz -dc ${trace}" failed`);
  return (performance.now() - start) / 1000;
}

/** What the sections share: the traces, the yardstick, and a scratch folder whose `home` is the data folder. */
export class Workbench {
  readonly traces: readonly string[];
  readonly folder = mkdtempSync(join(tmpdir(), 'waybench-bench-'));
  readonly home = join(this.folder, 'home');
  readonly settings: Settings;

  constructor(traces: readonly string[], settings: Settings) {
    this.traces = traces;
    this.settings = settings;
    process.env.WAYBENCH_HOME = this.home;
  }

  /** The least of each of the work's figures, over the rounds. */
  async fastest(work: () => number[] | Promise<number[]>): Promise<number[]> {
    const rounds: number[][] = [];
    while (rounds.length < this.settings.rounds) rounds.push(await work());
    return rounds[0].map((_, index) => Math.min(...rounds.map((figures) => figures[index])));
  }

  /** Some work's seconds on each trace over those of `xz -dc`. They take turns, to meet the machine in one state. */
  async againstYardstick(work: (trace: string) => Promise<number[]>): Promise<Figures[]> {
    const figures: Figures[] = [];
    for (const trace of this.traces) {
      const [yardstick, ...times] = await this.fastest(async () => [
        secondsToUnpack(trace),
        ...(await work(trace)),
      ]);
      figures.push({ subject: traceName(trace), values: times.map((seconds) => seconds / yardstick) });
    }
    return figures;
  }

  /** Times the whole of `waybench ARGS`. */
  command(args: readonly string[], { home = this.home, env: changes }: CommandOptions = {}): Measured {
    const peakFile = join(this.folder, 'peak');
    writeFileSync(peakFile, '');
    const probe = pathToFileURL(join(import.meta.dirname, 'peak-memory.js'));
    const env = {
      ...process.env,
      ...changes,
      WAYBENCH_HOME: home,
      PEAK_FILE: peakFile,
      NODE_OPTIONS: `--import=${probe}`,
    };
    const start = performance.now();
    const { status, stderr } = spawnSync(USERS_NODE, [join(PACKAGE_FOLDER, 'bin', 'waybench.js'), ...args], {
      env,
      encoding: 'utf8',
      maxBuffer: Infinity,
    });
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`"waybench ${args.join(' ')}" failed:\n${stderr}`);
    const peakKibibytes = Math.max(...readFileSync(peakFile, 'utf8').split('\n').map(Number));
    return { seconds, peakMegabytes: (peakKibibytes * 1024) / 1e6, stderr };
  }

  /** As `command`, with nothing imported or stored. With `keep`, later sections can use what it imported and filtered. */
  coldCommand(args: readonly string[], { env, keep }: CommandOptions & { keep?: boolean } = {}): Measured {
    const home = join(this.folder, 'cold');
    const measured = this.command(args, { home, env });
    if (keep) cpSync(join(home, 'traces'), join(this.home, 'traces'), { recursive: true, force: false });
    rmSync(home, { recursive: true });
    return measured;
  }

  /** Imports and filters into `home` whatever it lacks. */
  prepare(presets: readonly Preset[] = ['reference']): void {
    for (const preset of presets) this.command(wholeOf(this.traces, preset));
  }

  /** The traces of these names, or else the first as many. */
  preferring(...names: string[]): string[] {
    const named = this.traces.filter((trace) => names.includes(traceName(trace)));
    return named.length === names.length ? named : this.traces.slice(0, names.length);
  }

  close(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
