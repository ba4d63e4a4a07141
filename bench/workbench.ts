import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PACKAGE_FOLDER } from '../src/main/installation.ts';
import { checkRequest } from '../src/main/requests/check.ts';
import type { RunRequest } from '../src/main/requests/request.ts';
import { ResultsDatabase } from '../src/main/results/database.ts';
import type { Runner, RunOptions } from '../src/main/runs/runner.ts';
import { identifyTrace } from '../src/main/traces/identify.ts';
import { traceName } from '../src/main/traces/identity.ts';
import { DEFAULT_HIERARCHY } from '../src/shared/hierarchy/hierarchy.ts';
import { expandHierarchy } from '../src/shared/hierarchy/validate.ts';
import { figure, geometricMean, type Row } from './section.ts';

export interface Measured {
  readonly seconds: number;
  /** Of the whole process: its main thread and all its workers. */
  readonly peakMegabytes: number;
  readonly stdout: string;
}

/** The Node that ran npm, as a user's command would start with. */
const USERS_NODE = process.env.npm_node_execpath ?? process.execPath;

const ROUNDS = 3;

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
  private isPrepared = false;

  constructor(traces: readonly string[]) {
    this.traces = traces;
    process.env.WAYBENCH_HOME = this.home;
  }

  /**
   * Times some work on a trace in turn with `xz -dc`, so that both meet the machine in the same state. Gives the
   * least of each of the work's figures, in seconds, over the least time of xz.
   */
  async againstYardstick(trace: string, work: () => number[] | Promise<number[]>): Promise<number[]> {
    let yardstick = Infinity;
    const rounds: number[][] = [];
    while (rounds.length < ROUNDS) {
      yardstick = Math.min(yardstick, secondsToUnpack(trace));
      rounds.push(await work());
    }
    return rounds[0].map((_, index) => Math.min(...rounds.map((seconds) => seconds[index])) / yardstick);
  }

  /** A row of the geometric mean over the traces, from a ratio to the yardstick for each. */
  yardstickRow(name: string, ratios: readonly number[], atMost: number): Row {
    const detail = this.traces
      .map((trace, index) => `${traceName(trace)} ${figure(ratios[index])}`)
      .join(', ');
    return { name, value: geometricMean(ratios), unit: '× xz', atMost, detail };
  }

  /** The row of a command that is run on each trace. */
  async commandRow(name: string, run: (trace: string) => Measured, atMost: number): Promise<Row> {
    const ratios: number[] = [];
    for (const trace of this.traces)
      ratios.push(...(await this.againstYardstick(trace, () => [run(trace).seconds])));
    return this.yardstickRow(name, ratios, atMost);
  }

  /** Times the whole of `waybench ARGS`. */
  command(args: readonly string[], home = this.home): Measured {
    const peakFile = join(this.folder, 'peak');
    writeFileSync(peakFile, '');
    const probe = pathToFileURL(join(import.meta.dirname, 'peak-memory.js'));
    const env = {
      ...process.env,
      WAYBENCH_HOME: home,
      PEAK_FILE: peakFile,
      NODE_OPTIONS: `--import=${probe}`,
    };
    const start = performance.now();
    const { status, stdout, stderr } = spawnSync(
      USERS_NODE,
      [join(PACKAGE_FOLDER, 'bin', 'waybench.js'), ...args],
      {
        env,
        encoding: 'utf8',
        maxBuffer: Infinity,
      },
    );
    const seconds = (performance.now() - start) / 1000;
    if (status !== 0) throw new Error(`"waybench ${args.join(' ')}" failed:\n${stderr}`);
    const peakKibibytes = Math.max(...readFileSync(peakFile, 'utf8').split('\n').map(Number));
    return { seconds, peakMegabytes: (peakKibibytes * 1024) / 1e6, stdout };
  }

  /** As `command`, with nothing imported or stored. */
  coldCommand(args: readonly string[]): Measured {
    const home = join(this.folder, 'cold');
    try {
      return this.command(args, home);
    } finally {
      rmSync(home, { recursive: true, force: true });
    }
  }

  /** Imports and filters every trace into `home`. */
  prepare(): void {
    if (!this.isPrepared) this.command(['run', ...this.traces]);
    this.isPrepared = true;
  }

  /**
   * Runs policies on one trace with a runner of one worker, and gives the seconds from each result to the next:
   * all that a policy adds to a run, the database included. LRU, which every run needs, comes first.
   */
  async secondsEach(
    runner: Runner,
    path: string,
    ids: readonly string[],
    options?: RunOptions,
    ownPolicies?: RunRequest['ownPolicies'],
  ): Promise<Map<string, number>> {
    const trace = { ...(await identifyTrace(path)), name: traceName(path) };
    const request = {
      workloads: [{ name: trace.name, traces: [trace] }],
      hierarchies: expandHierarchy('reference', DEFAULT_HIERARCHY),
      policies: ['lru', ...ids].map((id) => ({ id })),
      ownPolicies,
    };
    const seconds = new Map<string, number>();
    let last = performance.now();
    const { failures } = await runner.run(checkRequest(request), new ResultsDatabase(), {
      ...options,
      ignoreStored: true,
      onResult({ policy }) {
        seconds.set(policy, (performance.now() - last) / 1000);
        last = performance.now();
      },
    });
    const failure = failures.find(({ unsuitable }) => !unsuitable);
    if (failure) throw new Error(`${failure.policy} on ${failure.workload}: ${failure.message}`);
    return seconds;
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
