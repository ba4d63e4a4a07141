import { existsSync } from 'node:fs';
import type { ExplanationPanel } from '../../shared/figures/topics.ts';
import {
  changedFields,
  DEFAULT_HIERARCHY,
  withFields,
  type Hierarchy,
} from '../../shared/hierarchy/hierarchy.ts';
import { errorOf, InputError } from '../../shared/input-error.ts';
import { parseCount } from '../../shared/quantity.ts';
import { unknownName } from '../../shared/suggest.ts';
import type { DistanceCounts } from '../../sim/explain/stack-distances.ts';
import { ENGINE_REVISION, type Window } from '../../sim/simulation.ts';
import { checkRequest } from '../requests/check.ts';
import { isPlanned, planWorkload } from '../runs/plan.ts';
import type { NamedTrace } from '../requests/request.ts';
import type { Scheduler, SchedulerSetup } from '../runs/scheduler.ts';
import { digest } from '../results/spec.ts';
import { factsKey, factsOf } from '../results/trace-facts.ts';
import { checkWindow, type WindowRequest } from '../runs/window.ts';
import { settleWorkload } from '../runs/workload.ts';
import { traceId } from '../traces/identity.ts';
import { storedTrace } from '../traces/store.ts';
import type { Scope } from './scope.ts';

/** A stored form. */
export interface ExplainedTrace extends DistanceCounts, Window {
  /** The trace was recorded below private caches, so the hierarchy's had no part. */
  readonly belowPrivate: boolean;
  readonly warnings: readonly string[];
}

const STREAMS = ['llc', 'all'];

/** One trace's references, or those of them that a hierarchy's private caches pass on. */
export class TraceSubject {
  readonly id: string;
  readonly trace: NamedTrace;
  readonly hierarchy: Hierarchy;
  private readonly scope: Scope;
  private readonly window: WindowRequest;
  private readonly lineage: string;

  constructor({ workload, hierarchy, options = {} }: ExplanationPanel, scope: Scope) {
    const { stream = 'llc' } = options;
    if (!STREAMS.includes(String(stream))) throw unknownName('stream', String(stream), STREAMS);
    const [warmup, instructions] = [options.warmup, options.instructions].map((count) =>
      count === undefined ? undefined : parseCount(String(count)),
    );
    this.scope = scope;
    this.window = { warmup, instructions };
    checkWindow(this.window);
    this.trace = named('trace', workload, scope.traces);
    // No LLC may act on the private caches here, since the curve stands for LLCs of every size.
    this.hierarchy = withFields(
      {
        'llc.inclusion': 'non-inclusive',
        'llc.prefetcher': 'none',
        ...(stream === 'all' && { private: 'none' }),
      },
      hierarchy === undefined
        ? DEFAULT_HIERARCHY
        : named('hierarchy', hierarchy, scope.hierarchies).hierarchy,
    );
    this.lineage = digest([factsKey(this.trace), changedFields(this.hierarchy), this.window]);
    this.id = digest([this.lineage, traceId(this.trace), ENGINE_REVISION]);
  }

  /** An older engine's will do only where the trace is gone. */
  stored(): ExplainedTrace | undefined {
    const known = this.scope.database.explanations<ExplainedTrace>(this.lineage);
    const { trace } = this;
    const canCompute = storedTrace(trace) !== undefined || existsSync(trace.path ?? '');
    const older = canCompute ? undefined : [...known.values()].at(-1);
    const caution = 'This comes from an older engine or trace reader.';
    return known.get(this.id) ?? (older && { ...older, warnings: [...older.warnings, caution] });
  }

  async compute(schedulerFor: (setup: Partial<SchedulerSetup>) => Scheduler): Promise<void> {
    const { trace, hierarchy, window } = this;
    // With no private caches, a filtered stream would be larger than the trace.
    const scheduler = schedulerFor({ window, direct: hierarchy.private === 'none' });
    const request = { name: trace.name, traces: [trace] };
    const workload = settleWorkload(request, [factsOf(await scheduler.imported(trace))], window);
    if (workload.seats[0].traits.gpu) {
      throw new InputError(
        'topic-unsuitable',
        `${trace.name} is a GPU's trace. The order of its references depends on the caches, so it has no reuse distances of its own.`,
        { trace: trace.name },
      );
    }
    const hierarchies = [{ name: '', hierarchy, swept: {} }];
    const experiment = checkRequest({ workloads: [request], hierarchies, policies: [{ id: 'lru' }], window });
    const [planned] = planWorkload(experiment, workload);
    if (!isPlanned(planned)) throw errorOf(planned);
    const { explanation } = await scheduler.simulated(planned.own[0], -1, 'trace');
    const { warmup, instructions } = workload.seats[0].program;
    this.scope.database.saveExplanation(
      { key: this.id, lineage: this.lineage },
      {
        ...explanation,
        warmup,
        instructions,
        belowPrivate: workload.seats[0].traits.belowPrivate,
        warnings: workload.warnings,
      },
    );
  }
}

function named<Item extends { name: string }>(what: string, name: string, items: readonly Item[]): Item {
  const found = items.find((item) => item.name === name);
  if (found) return found;
  throw unknownName(
    what,
    name,
    items.map((item) => item.name),
  );
}
