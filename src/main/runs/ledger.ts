import { setImmediate } from 'node:timers/promises';
import type { FinishedRun, ResultsDatabase } from '../results/database.ts';
import { traceId, type TraceRef } from '../traces/identity.ts';
import { factsKey, reachOf, type TraceFacts } from '../results/trace-facts.ts';

/** One run's writes to the database. Those that arrive together share a transaction, since each waits for the disk. */
export class Ledger {
  private readonly database: ResultsDatabase;
  private readonly facts: Map<string, TraceFacts>;
  private runs: FinishedRun[] = [];
  private newFacts = new Map<string, TraceFacts>();
  private commit?: Promise<void>;

  constructor(database: ResultsDatabase, traces: readonly TraceRef[]) {
    this.database = database;
    this.facts = database.traceFacts(traces.map(factsKey));
  }

  /** What the database knows of a trace, unless other readers found it out. */
  factsOf(trace: TraceRef): TraceFacts | undefined {
    const facts = this.facts.get(factsKey(trace));
    return facts?.id === traceId(trace) ? facts : undefined;
  }

  /** They are written with the next run, so that no run is stored without them. */
  noteFacts(trace: TraceRef, facts: TraceFacts): void {
    const known = this.factsOf(trace);
    if (known && reachOf(known) >= reachOf(facts)) return;
    this.facts.set(factsKey(trace), facts);
    this.newFacts.set(factsKey(trace), facts);
  }

  /** Resolves once the run is on the disk. */
  save(run: FinishedRun): Promise<void> {
    this.runs.push(run);
    return (this.commit ??= setImmediate().then(() => this.flush()));
  }

  flush(): void {
    const { runs, newFacts } = this;
    this.runs = [];
    this.newFacts = new Map();
    this.commit = undefined;
    if (runs.length > 0 || newFacts.size > 0) this.database.save(runs, newFacts);
  }
}
