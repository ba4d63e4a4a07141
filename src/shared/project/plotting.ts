import { versionId } from '../own-policy.ts';
import type { Change } from './changes.ts';
import type { PolicySet } from './schema.ts';

/** Puts a named version after its policy in each of the sets, with the values of the parameters that it `declares`. */
export function plotting(
  sets: readonly PolicySet[],
  id: string,
  name: string,
  declares: readonly string[],
): Change[] {
  const version = versionId(id, name);
  return sets
    .filter(({ policies }) => !policies.some((choice) => choice.id === version))
    .map((set) => {
      const policies = set.policies.flatMap((choice) => {
        if (choice.id !== id) return choice;
        const values = Object.entries(choice.parameters ?? {}).filter(([parameter]) =>
          declares.includes(parameter),
        );
        return [
          choice,
          { id: version, ...(values.length > 0 && { parameters: Object.fromEntries(values) }) },
        ];
      });
      return { kind: 'update', list: 'policySets', id: set.id, fields: { policies } };
    });
}
