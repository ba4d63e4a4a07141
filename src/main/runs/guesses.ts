// Stand-ins for what only an import can tell. They are good for estimates, and for nothing that is stored.
import type { CheckedRequest, NamedTrace } from '../requests/request.ts';
import { factsKey, type TraceFacts } from '../results/trace-facts.ts';
import { guessLength } from '../traces/file-length.ts';
import { traceId } from '../traces/identity.ts';
import { reachesWindow, type WindowRequest } from './window.ts';

export function guessInstructions(trace: NamedTrace, most = Infinity): number {
  return Math.min(guessLength(trace.path).instructions, most);
}

/**
 * The facts, by `factsKey`, with a guess at each trace that they do not settle. There is one set for each kind of
 * processor in the request, since no trace suits both a CPU and a GPU.
 */
export function withGuesses(
  facts: ReadonlyMap<string, TraceFacts>,
  { workloads, hierarchies, window }: CheckedRequest,
): Map<string, TraceFacts>[] {
  const traces = new Map(workloads.flatMap(({ traces }) => traces.map((trace) => [factsKey(trace), trace])));
  const unknown = [...traces].filter(([key]) => !facts.has(key) || !reachesWindow(facts.get(key)!, window));
  const kinds = new Set(hierarchies.map(({ hierarchy }) => hierarchy.processor === 'gpu'));
  return [...kinds].map(
    (gpu) =>
      new Map([...facts, ...unknown.map(([key, trace]) => [key, guessFacts(trace, window, gpu)] as const)]),
  );
}

/** A trace that suits every policy, so that no run is overlooked. */
function guessFacts(trace: NamedTrace, { warmup = 0 }: WindowRequest, gpu: boolean): TraceFacts {
  const instructions = Math.max(warmup + 1, guessInstructions(trace));
  return {
    id: traceId(trace),
    traits: {
      pcs: true,
      registers: true,
      branches: true,
      instructions: true,
      contents: true,
      belowPrivate: false,
      gpu,
    },
    instructions,
    complete: true,
    threadInstructions: [instructions],
    assumptions: [],
  };
}
