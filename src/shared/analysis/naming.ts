import type { CatalogueEntry } from '../catalogue.ts';
import { fieldAt, fieldValue, fieldsText } from '../hierarchy/hierarchy.ts';
import { formatBytes } from '../quantity.ts';
import type { RunResult } from '../result.ts';
import { formatSetting, type Setting, type SettingValue } from '../setting.ts';

export const POLICY_AXIS = 'policy.';

/** The value of a hierarchy field, or of `policy.` and a parameter, that produced a result. */
export function settingOf({ setup }: RunResult, axis: string): SettingValue | undefined {
  if (!axis.startsWith(POLICY_AXIS)) return fieldValue(setup.hierarchy, axis);
  return setup.policy.parameters[axis.slice(POLICY_AXIS.length)];
}

/** The hierarchy's name without its swept fields. */
export function baseHierarchy({ hierarchy, swept }: RunResult): string {
  const fields = fieldsText(swept);
  return hierarchy.endsWith(fields) ? hierarchy.slice(0, hierarchy.length - fields.length).trim() : hierarchy;
}

/** The `name=value` parts of the policy's text. */
function chosenParameters({ policy, setup }: RunResult): string[] {
  const isParameter = (part: string): boolean =>
    part.includes('=') && Object.hasOwn(setup.policy.parameters, part.split('=')[0]);
  return policy.split(':').slice(1).filter(isParameter);
}

/** Turns the names in results into those that a reader sees. */
export class Naming {
  private readonly catalogue: readonly CatalogueEntry[];
  private readonly labels: ReadonlyMap<string, string>;
  private readonly severalHierarchies: boolean;

  constructor(
    results: readonly RunResult[],
    catalogue: readonly CatalogueEntry[],
    labels: Record<string, string>,
  ) {
    this.catalogue = catalogue;
    this.labels = new Map(Object.entries(labels));
    this.severalHierarchies = new Set(results.map(baseHierarchy)).size > 1;
  }

  /** The user's own label for a name, if there is one. */
  shown(name: string): string {
    return this.labels.get(name)?.trim() || name;
  }

  entry({ setup }: RunResult): CatalogueEntry | undefined {
    return this.catalogue.find(({ id }) => id === setup.policy.id);
  }

  /** Such as "PDP (bits=3)", leaving out the swept axes that a plot shows in another way. */
  policy(result: RunResult, without: readonly string[] = []): string {
    const title = this.entry(result)?.title;
    const unique = title && this.catalogue.filter((entry) => entry.title === title).length === 1;
    const parameters = chosenParameters(result).filter(
      (part) => !without.includes(POLICY_AXIS + part.split('=')[0]),
    );
    return (
      (unique ? title : result.setup.policy.id) + (parameters.length > 0 ? ` (${parameters.join(', ')})` : '')
    );
  }

  /** The policy, then whatever sets its hierarchy apart: "PDP (bits=3), LLC size 2 MiB". */
  series(result: RunResult, without: readonly string[] = []): string {
    const fields = Object.keys(result.swept)
      .filter((path) => !without.includes(path))
      .map((path) =>
        path === 'llc.inclusion'
          ? `${result.swept[path]} LLC`
          : `${fieldLabel(path)} ${this.value(result, path)}`,
      );
    const hierarchy = this.severalHierarchies ? [baseHierarchy(result)] : [];
    return [this.policy(result, without), ...hierarchy, ...fields].filter((part) => part !== '').join(', ');
  }

  setting(result: RunResult, axis: string): Setting | undefined {
    if (!axis.startsWith(POLICY_AXIS)) return fieldAt(axis);
    return this.entry(result)?.parameters[axis.slice(POLICY_AXIS.length)];
  }

  value(result: RunResult, axis: string): string {
    const [setting, value = ''] = [this.setting(result, axis), settingOf(result, axis)];
    return setting?.kind === 'bytes' ? formatBytes(Number(value), ' ') : formatSetting(setting, value);
  }
}

function fieldLabel(path: string): string {
  const { group, label } = fieldAt(path);
  return group === 'Machine'
    ? label
    : `${group} ${label.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}`;
}

export function axisLabel(axis: string): string {
  if (axis.startsWith(POLICY_AXIS)) return axis.slice(POLICY_AXIS.length);
  const { unit } = fieldAt(axis);
  return fieldLabel(axis) + (unit ? ` (${unit})` : '');
}
