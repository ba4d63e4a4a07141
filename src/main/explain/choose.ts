// Finds the one result or trace that a user's words mean, as the panel that explains it.
import { isTraceTopic, OPTIMUM, type ExplanationPanel } from '../../shared/figures/topics.ts';
import { InputError } from '../../shared/input-error.ts';
import type { Project } from '../../shared/project/schema.ts';
import type { RunResult } from '../../shared/result.ts';
import { someOf } from '../../shared/some-of.ts';
import { unknownName } from '../../shared/suggest.ts';
import { findExperiment } from '../projects/contents.ts';
import type { CheckedRequest, Host } from '../requests/request.ts';

/** A name may be left out where there is only one to choose. */
export interface Question {
  readonly topic: string;
  readonly experiment?: string;
  readonly workload?: string;
  readonly policy?: string;
  readonly versus?: string;
  readonly hierarchy?: string;
  readonly seed?: string;
  readonly slice?: number;
  readonly top?: number;
  readonly stream?: string;
  readonly warmup?: number;
  readonly instructions?: number;
}

/** What a request for the question must list before its policy. The optimum is run without being asked for. */
export function rivalsIn({ versus }: Pick<Question, 'versus'>): string[] {
  return versus && versus !== OPTIMUM ? [versus] : [];
}

export function panelOfRequest(request: CheckedRequest, question: Question, host: Host): ExplanationPanel {
  const { topic, versus } = question;
  const policies = namesOf(request.policies);
  const rivals = rivalsIn(question).length;
  if (policies.length > 1 + rivals) {
    const message = `explain takes one policy in ${host.nameOf('policy')}, and perhaps one more in ${host.nameOf('versus')}`;
    throw new InputError('conflicting-options', message, { option: 'policy' });
  }
  if (request.workloads.length > 1) {
    const message = `explain takes one trace, or several with ${host.nameOf('mix')}`;
    throw new InputError('conflicting-options', message, { option: 'mix' });
  }
  const [{ name: workload, traces }] = request.workloads;
  const hierarchy = theOnly('hierarchy', namesOf(request.hierarchies), 'and no sweep');
  const seed = theOnly('seed', request.seeds, `in ${host.nameOf('seed')}`);
  const chosen = isTraceTopic(topic)
    ? { workload: theOnly('trace', namesOf(traces), `for ${topic}`), hierarchy }
    : { workload, hierarchy, policy: policies.at(-1), versus: rivals > 0 ? policies[0] : versus };
  return panelOf(question, seed, chosen);
}

/** The topics of a trace need no experiment. */
export function panelInProject(
  project: Project,
  resultsOf: (experiment: string) => readonly RunResult[],
  question: Question,
  host: Host,
): { panel: ExplanationPanel; experiment?: string } {
  if (isTraceTopic(question.topic)) {
    const {
      workload = theOnly('trace', namesOf(project.traces), `in ${host.nameOf('workload')}`),
      hierarchy = project.hierarchies.find(({ machine }) => machine.processor !== 'gpu')?.name,
    } = question;
    return { panel: panelOf(question, undefined, { workload, hierarchy }) };
  }
  const experiments =
    question.experiment === undefined ? project.experiments : [findExperiment(project, question.experiment)];
  let found = experiments.flatMap(({ id }) => resultsOf(id).map((result) => ({ ...result, experiment: id })));
  if (found.length === 0)
    throw new InputError(
      'no-results',
      'there are no results to explain yet: "waybench run" on the project computes them',
    );
  for (const field of ['workload', 'policy', 'hierarchy', 'seed'] as const) {
    const known = [...new Set(found.map((result) => String(result[field])))];
    const chosen =
      question[field] ?? (field === 'seed' ? known[0] : theOnly(field, known, `in ${host.nameOf(field)}`));
    if (!known.includes(chosen)) throw unknownName(field, chosen, known);
    found = found.filter((result) => String(result[field]) === chosen);
  }
  const [{ experiment, workload, hierarchy, policy, seed, warnings }] = found;
  for (const warning of warnings) host.warn(warning);
  return {
    experiment,
    panel: panelOf(question, seed, { workload, hierarchy, policy, versus: question.versus }),
  };
}

function panelOf(
  { topic, slice, top, stream, warmup, instructions }: Question,
  seed: number | undefined,
  chosen: Pick<ExplanationPanel, 'workload' | 'hierarchy' | 'policy' | 'versus'>,
): ExplanationPanel {
  const options = Object.entries({ seed, slice, top, stream, warmup, instructions }).flatMap(
    ([name, value]) => (value === undefined ? [] : [[name, value]]),
  );
  return { kind: 'explanation', topic, ...chosen, options: Object.fromEntries(options) };
}

function namesOf(items: readonly { readonly name: string }[]): string[] {
  return items.map(({ name }) => name);
}

function theOnly<Value>(what: string, values: readonly Value[], where: string): Value {
  if (values.length === 1) return values[0];
  const choice = values.length > 0 ? `: there are ${someOf(values.map(String), 12)}` : '';
  throw new InputError('ambiguous-choice', `explain needs one ${what} ${where}${choice}`, { what });
}
