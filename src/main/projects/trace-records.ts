import type { TraceFacts } from '../../shared/api/traces.ts';
import { isInputError } from '../../shared/input-error.ts';
import type { ProjectTrace } from '../../shared/project/schema.ts';
import type { RunResult } from '../../shared/result.ts';
import { checkRequest } from '../requests/check.ts';
import { requestOfExperiment } from '../requests/from-project.ts';
import type { ResultsDatabase } from '../results/database.ts';
import { factsKey } from '../results/trace-facts.ts';
import { storedResults } from '../runs/stored.ts';
import { namedTrace } from './contents.ts';
import type { Opened } from './source.ts';

const surveyKey = (trace: ProjectTrace): string => `survey ${factsKey(trace)}`;

/** Keeps what the workbench has measured with the project, for whoever gets that without the traces. */
export function recordSurveys(
  database: ResultsDatabase,
  surveys: ReadonlyMap<ProjectTrace, TraceFacts>,
): void {
  const known = database.traceFacts<TraceFacts>([...surveys.keys()].map(surveyKey));
  const news = [...surveys].filter(([trace, facts]) => {
    const old = known.get(surveyKey(trace));
    return (
      !old ||
      facts.instructions > old.instructions ||
      (facts.complete && !old.complete) ||
      facts.baselineMpki !== old.baselineMpki
    );
  });
  if (news.length > 0) database.save([], new Map(news.map(([trace, facts]) => [surveyKey(trace), facts])));
}

/** By the trace's id: what the project remembers of it, from a survey or else from the runs. No trace is read. */
export function recordedFacts(
  opened: Opened,
  database: ResultsDatabase,
  traces: readonly ProjectTrace[],
): Map<string, TraceFacts> {
  const surveys = database.traceFacts<TraceFacts>(traces.map(surveyKey));
  const ofRuns = database.traceFacts(traces.map(factsKey));
  const unsurveyed = traces.filter((trace) => !surveys.has(surveyKey(trace)) && ofRuns.has(factsKey(trace)));
  const solos =
    unsurveyed.length > 0 ? soloResults(opened, database, unsurveyed) : new Map<string, RunResult>();
  return new Map(
    traces.flatMap((trace): [string, TraceFacts][] => {
      const [survey, known] = [surveys.get(surveyKey(trace)), ofRuns.get(factsKey(trace))];
      if (survey || !known) return survey ? [[trace.id, survey]] : [];
      const { instructions, complete, threadInstructions, assumptions: notes, traits } = known;
      const solo = solos.get(trace.name);
      const facts = {
        ...{ instructions, complete, notes, threads: Math.max(1, threadInstructions.length) },
        ...(traits.gpu && { gpu: true, synthetic: traits.synthetic }),
        ...(solo && { baselineMpki: solo.metrics.mpki, measuredOn: solo.hierarchy }),
      };
      return [[trace.id, facts]];
    }),
  );
}

/** By the trace's name. Every experiment runs each of its traces alone under LRU, those of mixes and groups too. */
function soloResults(
  { folder, project }: Opened,
  database: ResultsDatabase,
  traces: readonly ProjectTrace[],
): Map<string, RunResult> {
  const solos = new Map<string, RunResult>();
  for (const experiment of project.experiments) {
    const workloads = traces
      .filter(({ name }) => !solos.has(name))
      .map((trace) => ({ name: trace.name, traces: [namedTrace(folder, trace)] }));
    const { hierarchies, sweeps, window } = requestOfExperiment(folder, project, experiment, []);
    try {
      const request = checkRequest({ workloads, hierarchies, sweeps, window, policies: [{ id: 'lru' }] });
      for (const result of storedResults(
        { ...request, hierarchies: request.hierarchies.slice(0, 1) },
        database,
      ))
        solos.set(result.workload, result);
    } catch (error) {
      // The experiment's own page says what is wrong with it.
      if (!isInputError(error)) throw error;
    }
  }
  return solos;
}
