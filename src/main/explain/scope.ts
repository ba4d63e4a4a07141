import type { HierarchyPoint } from '../../shared/hierarchy/validate.ts';
import { presentationOf, type Presentation } from '../../shared/project/presentation.ts';
import type { Project } from '../../shared/project/schema.ts';
import { namedTrace } from '../projects/contents.ts';
import type { ResultsDatabase } from '../results/database.ts';
import type { NamedTrace, CheckedRequest } from '../requests/request.ts';

/** What the names in an explanation's panel can refer to, and where explanations are kept. */
export interface Scope {
  readonly database: ResultsDatabase;
  /** The experiment, for the topics of a result. */
  readonly request?: CheckedRequest;
  /** For the topics of a trace. */
  readonly traces: readonly NamedTrace[];
  readonly hierarchies: readonly Pick<HierarchyPoint, 'name' | 'hierarchy'>[];
  readonly presentation?: Presentation;
}

export function projectScope(
  folder: string,
  project: Project,
  database: ResultsDatabase,
  request?: CheckedRequest,
): Scope {
  return {
    database,
    request,
    traces: project.traces.map((trace) => namedTrace(folder, trace)),
    hierarchies: project.hierarchies.map(({ name, machine }) => ({ name, hierarchy: machine })),
    presentation: presentationOf(project),
  };
}
