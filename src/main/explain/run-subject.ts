import { isDeepStrictEqual } from 'node:util';
import { OPTIMUM, type ExplanationPanel } from '../../shared/figures/topics.ts';
import { errorOf, InputError } from '../../shared/input-error.ts';
import type { RunResult, Timeline } from '../../shared/result.ts';
import { unknownName } from '../../shared/suggest.ts';
import type { RunExplanation } from '../../sim/explain/run.ts';
import type { CoreCounts } from '../../sim/simulation.ts';
import type { FigureSource } from './source.ts';
import { expandChoice, type Candidate } from '../policies/catalogue.ts';
import { planFromFacts } from '../runs/forecast.ts';
import { isPlanned, type PlannedRun } from '../runs/plan.ts';
import type { Scheduler } from '../runs/scheduler.ts';
import { factsKey } from '../results/trace-facts.ts';

/** A stored form. It stands alone, since an experiment need not have run the optimum. */
export interface ExplainedRun extends RunExplanation {
  readonly cores: readonly CoreCounts[];
  readonly timeline: Timeline;
  readonly engineRevision: number;
}

/** The result that a panel names. The option `seed` chooses among several. */
export function explainedResult(panel: ExplanationPanel, { results }: FigureSource): RunResult {
  const found = results.find(
    ({ workload, policy, hierarchy, seed }) =>
      workload === panel.workload &&
      policy === panel.policy &&
      hierarchy === (panel.hierarchy ?? hierarchy) &&
      seed === (panel.options?.seed ?? seed),
  );
  if (found) return found;
  if (panel.policy === undefined)
    throw new InputError('topic-needs-policy', `the topic ${panel.topic} needs a policy`, {
      topic: panel.topic,
    });
  throw new InputError('no-results', `there is no result of ${panel.policy} on ${panel.workload}`, {
    policy: panel.policy,
    workload: panel.workload,
  });
}

/** Of SimPoint slices, the one that the option `slice` numbers from 1, or else the heaviest. Otherwise 0. */
export function sliceOf({ options }: ExplanationPanel, { setup: { slices }, workload }: RunResult): number {
  if (!slices) return 0;
  const weights = slices.map(({ weight }) => weight);
  const slice =
    options?.slice === undefined ? weights.indexOf(Math.max(...weights)) : Number(options.slice) - 1;
  if (!slices[slice])
    throw new InputError(
      'no-such-slice',
      `${workload} has slices 1 to ${slices.length}, not ${options?.slice}`,
      { workload, slice: options?.slice, slices: slices.length },
    );
  return slice;
}

/** The key of the run behind a result, or behind one of its slices. */
export function runKey({ key, setup }: RunResult, slice: number): string {
  return setup.slices?.[slice].key ?? key;
}

/** The panel's policy, then any that it is set against. */
export function runSubjects(panel: ExplanationPanel, source: FigureSource): RunSubject[] {
  const result = explainedResult(panel, source);
  if (panel.topic === 'miss-cost' && result.setup.hierarchy.processor === 'gpu')
    throw new InputError(
      'topic-unsuitable',
      "a GPU hides a miss behind other warps, so its cost is no share of one core's time",
      { topic: 'miss-cost' },
    );
  if (panel.topic === 'l2-victims' && result.setup.hierarchy.llc.inclusion !== 'exclusive')
    throw new InputError('topic-unsuitable', "only an exclusive LLC is filled by L2's victims", {
      topic: panel.topic,
    });
  const optimum = result.cores.length > 1 ? 'noptb-miss' : 'optb';
  const names = new Set([
    result.policy,
    panel.versus === OPTIMUM ? optimum : (panel.versus ?? result.policy),
  ]);
  return [...names].map((name) => new RunSubject(source, result, name, sliceOf(panel, result)));
}

/** One policy's run on the workload, hierarchy and seed of a result. */
export class RunSubject {
  readonly policy: string;
  readonly run: PlannedRun;
  /** Absent for an optimum that the experiment has not run. */
  readonly result: RunResult | undefined;
  private readonly source: FigureSource;
  private readonly engineRevision: number;
  /** That of the result, which may be older than `run`. */
  private readonly key: string;

  constructor(source: FigureSource, like: RunResult, policy: string, slice: number) {
    this.source = source;
    this.policy = policy;
    this.engineRevision = like.setup.engineRevision;
    this.run = this.plan(like)[slice];
    this.result = source.results.find(
      (other) =>
        other.policy === policy &&
        other.workload === like.workload &&
        other.hierarchy === like.hierarchy &&
        other.seed === like.seed,
    );
    this.key = this.result ? runKey(this.result, slice) : this.run.key;
    if (this.result && this.result.setup.engineRevision !== this.engineRevision) throw this.outdated();
  }

  get id(): string {
    return this.run.key;
  }

  get isOutdated(): boolean {
    return this.key !== this.run.key || this.run.spec.engineRevision !== this.engineRevision;
  }

  stored(): ExplainedRun | undefined {
    const known = this.source.scope.database.explanations<ExplainedRun>(this.run.lineage);
    const isComparable = (run?: ExplainedRun): boolean => run?.engineRevision === this.engineRevision;
    const exact = known.get(this.key);
    if (this.result || isComparable(exact)) return exact;
    return this.run.spec.engineRevision === this.engineRevision
      ? undefined
      : [...known.values()].findLast(isComparable);
  }

  timeline(): Timeline | undefined {
    return this.result ? this.source.timeline(this.key) : this.stored()?.timeline;
  }

  async compute(schedulerFor: () => Scheduler): Promise<void> {
    const { run, source } = this;
    const { database } = source.scope;
    if (this.isOutdated) throw this.outdated();
    const { outcome, timeline, explanation } = await schedulerFor().simulated(run, -1, 'run');
    const original = database.runs([run.lineage]).find(({ key }) => key === run.key);
    // A later release may count more things than the stored result has.
    const differs = (stored: CoreCounts, core: number): boolean =>
      !isDeepStrictEqual({ ...outcome.cores[core], ...stored }, outcome.cores[core]);
    if (original?.outcome.cores.some(differs)) {
      throw new InputError(
        'result-not-reproduced',
        `${this.policy} gave other counts this time than its stored result has, so this run cannot explain it.`,
        { policy: this.policy },
      );
    }
    const { engineRevision } = run.spec;
    database.saveExplanation(run, { ...explanation, cores: outcome.cores, timeline, engineRevision });
  }

  private outdated(): Error {
    return new InputError(
      'result-outdated',
      'the result is from an older engine or policy, which cannot be run again. Run the experiment to replace it.',
      { policy: this.policy },
    );
  }

  private plan(like: RunResult): readonly PlannedRun[] {
    const { request, database } = this.source.scope;
    const experiment = request!;
    const workload = experiment.workloads.find(({ name }) => name === like.workload)!;
    const one = {
      ...experiment,
      hierarchies: experiment.hierarchies.filter(({ name }) => name === like.hierarchy),
      policies: [this.candidate(experiment.policies)],
      seeds: [like.seed],
    };
    const [planned] = planFromFacts(one, workload, database.traceFacts(workload.traces.map(factsKey)))!;
    if (!isPlanned(planned)) throw errorOf(planned);
    return planned.own;
  }

  private candidate(listed: readonly Candidate[]): Candidate {
    const known = [...listed, ...['optb', 'noptb-miss'].flatMap((id) => expandChoice({ id }))];
    const found = known.find(({ name }) => name === this.policy);
    if (found) return found;
    throw unknownName('policy', this.policy, [...listed.map(({ name }) => name), OPTIMUM]);
  }
}
