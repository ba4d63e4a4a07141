// What is missing, as the submitter sees it without reading any trace.
import { existsSync } from 'node:fs';
import { withFields } from '../../shared/hierarchy/hierarchy.ts';
import { homeFolder } from '../home.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { Ledger } from '../runs/ledger.ts';
import type { NamedTrace, CheckedRequest } from '../requests/request.ts';
import { once } from '../runs/scheduler.ts';
import { spanOfSeat } from '../runs/seats.ts';
import { factsKey, factsOf, reachOf } from '../results/trace-facts.ts';
import { spanOf } from '../runs/window.ts';
import type { Seat } from '../runs/workload.ts';
import { streamPath } from '../tasks/stream-file.ts';
import { infoIn, pathIn } from './stores.ts';
import { isDirect, isKnown, listRuns, runsToDo, tracesOf } from './work.ts';
import type { Facts, PlacedRun, Preparation, Work } from './work.ts';

export interface Survey extends Pick<Work, 'requests' | 'facts' | 'skipped'> {
  /** Those of a trace that was never imported are guesses. */
  readonly runs: readonly PlacedRun[];
  readonly preparations: readonly Preparation[];
  /** Every trace is known, so `runs` is exact. */
  readonly isExact: boolean;
  readonly underWay: number;
  readonly faults: readonly string[];
}

/** `claimed` are the keys of runs that tasks are working on. */
export function survey(
  requests: readonly CheckedRequest[],
  database: ResultsDatabase,
  store: string,
  claimed: ReadonlySet<string>,
): Survey {
  const facts = knownFacts(tracesOf(requests), database, store);
  const listing = listRuns(requests, facts, { guess: true });
  const stored = new Set(database.runs(listing.runs.map((run) => run.lineage)).map((run) => run.key));
  const missing = listing.runs.filter(({ key }) => !stored.has(key));
  const skipped = [...stored, ...claimed];
  const runs = runsToDo(missing, skipped);
  const preparations = preparationsFor(requests, facts, runs, store);

  const lost = preparations.filter((preparation) => !hasSource(preparation, store)).map(({ trace }) => trace);
  if (lost.length > 0) {
    const rest = survey(withoutTraces(requests, lost), database, store, claimed);
    const faults = lost.map(
      ({ name, path }) => `The trace ${name} is left out: ${path ?? 'its file'} is missing.`,
    );
    return { ...rest, faults: [...faults, ...rest.faults] };
  }
  return {
    ...{ requests, facts, skipped, runs, preparations },
    isExact: requests.every((request) =>
      tracesOf([request]).every((trace) => isKnown(trace, facts, request.window)),
    ),
    underWay: missing.filter(({ key }) => claimed.has(key)).length,
    faults: [...new Set([...listing.faults, ...missing.flatMap(({ own }) => own?.obstacle ?? [])])],
  };
}

/** What only a store knew goes into the database now, since no run can be listed without it. */
function knownFacts(traces: readonly NamedTrace[], database: ResultsDatabase, store: string): Facts {
  const ledger = new Ledger(database, traces);
  const facts: Facts = {};
  for (const trace of traces) {
    for (const info of [infoIn(store, trace), infoIn(homeFolder(), trace)])
      if (info) ledger.noteFacts(trace, factsOf(info));
    const known = ledger.factsOf(trace);
    if (known) facts[factsKey(trace)] = known;
  }
  ledger.flush();
  return facts;
}

function preparationsFor(
  requests: readonly CheckedRequest[],
  facts: Facts,
  runs: readonly PlacedRun[],
  store: string,
): Preparation[] {
  const preparations = new Map<string, Preparation>();
  const need = (trace: NamedTrace, { window }: CheckedRequest): void => {
    const earlier = preparations.get(factsKey(trace));
    const span = Math.max(spanOf(window) ?? Infinity, earlier ? (earlier.instructions ?? Infinity) : 0);
    preparations.set(factsKey(trace), { trace, instructions: span === Infinity ? undefined : span });
  };
  for (const request of requests)
    for (const trace of tracesOf([request])) if (!isKnown(trace, facts, request.window)) need(trace, request);

  const verdicts = new Map<string, boolean>();
  const isReady = (seat: Seat, run: PlacedRun): boolean =>
    once(verdicts, JSON.stringify([seat.program, run.spec.hierarchy, run.spec.sharedAddressSpace]), () =>
      isDirect(run)
        ? holds(store, seat.trace, spanOfSeat(seat))
        : existsSync(pathIn(store, streamPath(seat, withFields(run.spec.hierarchy)))),
    );
  for (const run of runs)
    for (const seat of run.seats) if (!isReady(seat, run)) need(seat.trace, requests[run.request]);
  return [...preparations.values()];
}

function holds(store: string, trace: NamedTrace, instructions = Infinity): boolean {
  const info = infoIn(store, trace);
  return info !== undefined && reachOf(factsOf(info)) >= instructions;
}

function hasSource({ trace, instructions }: Preparation, store: string): boolean {
  const hasFile = trace.path !== undefined && existsSync(trace.path);
  return hasFile || [store, homeFolder()].some((folder) => holds(folder, trace, instructions));
}

function withoutTraces(requests: readonly CheckedRequest[], traces: readonly NamedTrace[]): CheckedRequest[] {
  const keys = new Set(traces.map(factsKey));
  return requests.map((request) => ({
    ...request,
    workloads: request.workloads.filter(
      (workload) => !workload.traces.some((trace) => keys.has(factsKey(trace))),
    ),
  }));
}
