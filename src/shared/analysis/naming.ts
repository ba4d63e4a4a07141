import type { CatalogueEntry } from '../catalogue.ts';
import { fieldAt, fieldValue, fieldsText } from '../hierarchy/hierarchy.ts';
import { lookOf, type PolicyLook } from '../project/presentation.ts';
import { formatBytes } from '../quantity.ts';
import type { RunResult } from '../result.ts';
import { formatSetting, type Setting, type SettingValue } from '../setting.ts';
import { shortNames } from '../workload-names.ts';

export const POLICY_AXIS = 'policy.';

/** The value of a hierarchy field, or of `policy.` and a parameter, that produced a result. */
export function settingOf({ setup, swept }: RunResult, axis: string): SettingValue | undefined {
  if (!axis.startsWith(POLICY_AXIS)) return swept[axis] ?? fieldValue(setup.hierarchy, axis);
  return setup.policy.parameters[axis.slice(POLICY_AXIS.length)];
}

/** The hierarchy's name without its swept fields. */
export function baseHierarchy({ hierarchy, swept }: RunResult): string {
  const fields = fieldsText(swept);
  return hierarchy.endsWith(fields) ? hierarchy.slice(0, hierarchy.length - fields.length).trim() : hierarchy;
}

/** The same, without the other simulator that gave the result. */
export function machineName(result: RunResult): string {
  const { simulator } = result.setup;
  return simulator ? result.hierarchy.slice(0, -` in ${simulator}`.length) : baseHierarchy(result);
}

/** The `name=value` parts of the policy's text, but for some axes. */
function chosenParameters({ policy, setup }: RunResult, without: readonly string[]): string[] {
  const isShown = (name: string): boolean =>
    Object.hasOwn(setup.policy.parameters, name) && !without.includes(POLICY_AXIS + name);
  return policy
    .split(':')
    .slice(1)
    .filter((part) => part.includes('=') && isShown(part.split('=')[0]));
}

function withParameters(title: string, parameters: readonly string[]): string {
  return title + (parameters.length > 0 ? ` (${parameters.join(', ')})` : '');
}

export interface NamingOptions {
  readonly catalogue: readonly CatalogueEntry[];
  /** A figure's own, by the names or the labels that they replace. */
  readonly labels: Readonly<Record<string, string>>;
  readonly looks: readonly PolicyLook[];
  /** Those among which a short label must be unique. */
  readonly workloads: readonly string[];
}

/** Turns the names in results into those that a reader sees. */
export class Naming {
  private readonly catalogue: readonly CatalogueEntry[];
  private readonly labels: ReadonlyMap<string, string>;
  private readonly looks: readonly PolicyLook[];
  private readonly short: ReadonlyMap<string, string>;
  private readonly severalHierarchies: boolean;

  constructor(results: readonly RunResult[], { catalogue, labels, looks, workloads }: NamingOptions) {
    this.catalogue = catalogue;
    this.labels = new Map(Object.entries(labels));
    this.looks = looks;
    this.short = shortNames(workloads);
    this.severalHierarchies = new Set(results.map(machineName)).size > 1;
  }

  /** The figure's own label for a name, or for its usual label; or else that. */
  shown(name: string, usual = this.short.get(name) ?? name): string {
    return this.labels.get(name)?.trim() || this.labels.get(usual)?.trim() || usual;
  }

  /** As `policy`, in the user's words. */
  policyLabel(result: RunResult, without: readonly string[] = []): string {
    return this.shown(this.policy(result, without), this.inProjectWords(result, without));
  }

  /** As `series`, in the user's words. */
  seriesLabel(result: RunResult, without: readonly string[] = []): string {
    const [name, usual, relabelled] = [this.policy, this.inProjectWords, this.policyLabel].map((policy) =>
      [policy.call(this, result, without), ...this.machine(result, without)].join(', '),
    );
    const label = this.shown(name, usual);
    return label === usual ? relabelled : label;
  }

  entry({ setup }: RunResult): CatalogueEntry | undefined {
    return this.catalogue.find(({ id }) => id === setup.policy.id);
  }

  /** Such as "PDP (bits=3)", leaving out the swept axes that a plot shows in another way. */
  policy(result: RunResult, without: readonly string[] = []): string {
    const title = this.entry(result)?.title;
    const unique = title && this.catalogue.filter((entry) => entry.title === title).length === 1;
    return withParameters(unique ? title : result.setup.policy.id, chosenParameters(result, without));
  }

  /** The policy, then whatever sets its hierarchy apart: "PDP (bits=3), LLC size 2 MiB". */
  series(result: RunResult, without: readonly string[] = []): string {
    return [this.policy(result, without), ...this.machine(result, without)].join(', ');
  }

  setting(result: RunResult, axis: string): Setting | undefined {
    if (!axis.startsWith(POLICY_AXIS)) return fieldAt(axis);
    return this.entry(result)?.parameters[axis.slice(POLICY_AXIS.length)];
  }

  value(result: RunResult, axis: string): string {
    const [setting, value = ''] = [this.setting(result, axis), settingOf(result, axis)];
    return setting?.kind === 'bytes' ? formatBytes(Number(value), ' ') : formatSetting(setting, value);
  }

  /** The project's label stands for the parameters that its policy was given with. */
  private inProjectWords(result: RunResult, without: readonly string[]): string {
    const { id = '', label } = lookOf(this.looks, result.policy) ?? {};
    const others = chosenParameters(result, without).filter((part) => !id.split(':').includes(part));
    return label ? withParameters(label, others) : this.policy(result, without);
  }

  private machine(result: RunResult, without: readonly string[]): string[] {
    const fields = Object.keys(result.swept)
      .filter((path) => !without.includes(path))
      .map((path) =>
        path === 'llc.inclusion'
          ? `${result.swept[path]} LLC`
          : `${fieldLabel(path, result)} ${this.value(result, path)}`,
      );
    const { simulator } = result.setup;
    const name = this.severalHierarchies ? baseHierarchy(result) : simulator && `in ${simulator}`;
    return [name ?? '', ...fields].filter(Boolean);
  }
}

function fieldLabel(path: string, result?: RunResult): string {
  if (path === 'llc.size' && result?.setup.llcPerCore) return 'LLC size per core';
  const { group, label } = fieldAt(path);
  return group === 'Machine'
    ? label
    : `${group} ${label.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}`;
}

export function axisLabel(axis: string, result?: RunResult): string {
  if (axis.startsWith(POLICY_AXIS)) return axis.slice(POLICY_AXIS.length);
  const { unit } = fieldAt(axis);
  return fieldLabel(axis, result) + (unit ? ` (${unit})` : '');
}
