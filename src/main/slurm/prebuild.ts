import { withFields } from '../../shared/hierarchy/hierarchy.ts';
import { isInputError } from '../../shared/input-error.ts';
import { isCpp } from '../../shared/own-policy.ts';
import { geometryOf } from '../../sim/policies/geometry.ts';
import { libraryFor } from '../own-policies/cpp/build.ts';
import { CppSource } from '../own-policies/cpp/source.ts';
import { digest } from '../results/spec.ts';
import type { PlannedRun } from '../runs/plan.ts';

/** Compiles the runs' C++ policies into the tasks' store, since a cluster's nodes often have no compiler. */
export async function prebuild(runs: readonly PlannedRun[], store: string): Promise<void> {
  const cpp = runs.filter(({ own }) => own && isCpp(own));
  const distinct = new Map(
    cpp.map((run) => [digest([run.spec.policy, run.spec.hierarchy, run.seats.length]), run]),
  );
  for (const { own, spec, seats } of distinct.values()) {
    const geometry = geometryOf(withFields(spec.hierarchy), seats.length);
    await libraryFor(new CppSource(own!), geometry, spec.policy.parameters, { home: store }).catch(
      (error) => {
        // The task will report it, with its run.
        if (!isInputError(error)) throw error;
      },
    );
  }
}
