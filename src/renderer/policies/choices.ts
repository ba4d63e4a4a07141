import { citationText, type CatalogueEntry, type PolicyNeeds } from '../../shared/catalogue.ts';
import { expandPolicy, policyText, type PolicyChoice } from '../../shared/policy-choice.ts';
import { approximateBytes } from '../../shared/quantity.ts';
import { formatSetting, type Setting } from '../../shared/setting.ts';
import { sweepValues, type Sweep } from '../../shared/sweep.ts';
import { matches } from '../words.ts';

/** Those named by the search come before those that only mention it. */
export function searchCatalogue(entries: readonly CatalogueEntry[], search: string): CatalogueEntry[] {
  const found = entries.filter(({ id, title, family, summary, citation }) =>
    matches(search, id, title, family, summary, citation && citationText(citation)),
  );
  const isNamed = ({ id, title }: CatalogueEntry): number => Number(matches(search, id, title));
  return found.sort((a, b) => isNamed(b) - isNamed(a));
}

export function needsText({ pcs, contents, future, singleCore, gpu, inclusion }: PolicyNeeds): string[] {
  return [
    gpu && 'a GPU',
    pcs && 'PCs',
    contents && 'line contents',
    future && 'the future requests',
    singleCore && 'one core',
    inclusion && `an LLC that is ${inclusion.join(' or ')}`,
  ].filter((need) => typeof need === 'string');
}

export function storageText(bits: number | null | undefined): string {
  if (bits === null) return 'unknown';
  return bits === undefined ? '' : approximateBytes(bits / 8);
}

export function choiceText(choice: PolicyChoice, entries: readonly CatalogueEntry[]): string {
  return policyText(choice, entries.find(({ id }) => id === choice.id)?.parameters);
}

/** The names that the choices have in results. One that cannot be read is left to the experiment's plan to report. */
export function pointNames(choices: readonly PolicyChoice[], entries: readonly CatalogueEntry[]): string[] {
  const names = choices.flatMap((choice) => {
    try {
      return expandPolicy(choice, entries).map(({ name }) => name);
    } catch {
      return [];
    }
  });
  return [...new Set(names)];
}

export function sweepText(setting: Setting | undefined, sweep: Sweep): string {
  return [sweep]
    .flat()
    .map((value) => formatSetting(setting, value))
    .join(', ');
}

/** Checks typed text, and gives what to store: a value, a list of values, or a range as it was written. */
export function readSweep(setting: Setting, text: string): Sweep {
  const values = sweepValues(setting, text);
  if (values.length === 1) return values[0];
  return text.includes('..') ? text.trim() : values;
}

/** Without a sweep, the parameter is left out. */
export function withParameter(
  { id, parameters = {} }: PolicyChoice,
  name: string,
  sweep: Sweep | undefined,
): PolicyChoice {
  const kept = Object.entries({ ...parameters, [name]: sweep }).filter(
    (entry): entry is [string, Sweep] => entry[1] !== undefined,
  );
  return kept.length > 0 ? { id, parameters: Object.fromEntries(kept) } : { id };
}

/** None for a number. */
export function optionsOf(setting: Setting): readonly string[] {
  if (setting.kind === 'flag') return ['true', 'false'];
  return setting.kind === 'choice' ? setting.options : [];
}
