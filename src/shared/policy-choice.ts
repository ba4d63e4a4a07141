import type { CatalogueEntry, PolicyParameter } from './catalogue.ts';
import { at, InputError } from './input-error.ts';
import { isPolicyPath } from './own-policy.ts';
import { formatSetting } from './setting.ts';
import { unknownName } from './suggest.ts';
import { expandSweeps, type SettingValues, type Sweep, type Sweeps } from './sweep.ts';

/** A policy as the user chose it. Parameters that are left out take their defaults, and any may be swept. */
export interface PolicyChoice {
  readonly id: string;
  readonly parameters?: Sweeps;
}

/** A choice with one checked value for each parameter that the user set. */
export interface PolicyPoint extends PolicyChoice {
  readonly parameters: SettingValues;
  /** Its text form, which names it in results. */
  readonly name: string;
}

type Catalogue = readonly Pick<CatalogueEntry, 'id' | 'parameters'>[];

/** What papers and other tools call some policies. */
const OTHER_NAMES: Readonly<Record<string, RegExp>> = {
  opt: /^(b[eé]l[aá]dy(['’]?s)?([-_ ]?(min|opt))?|min|optimal)$/,
  random: /^(rand|rnd)$/,
  plru: /^(tree[-_]?plru|pseudo[-_]?lru)$/,
  'ship++': /^ship[-_]?(pp|plus[-_]?plus)$/,
};

export function catalogueEntry<Entry extends { id: string }>(id: string, catalogue: readonly Entry[]): Entry {
  const lower = id.toLowerCase();
  const usual = Object.keys(OTHER_NAMES).find((known) => OTHER_NAMES[known].test(lower));
  const [entry] = [id, lower, usual].flatMap((name) => catalogue.find((entry) => entry.id === name) ?? []);
  if (entry) return entry;
  const ids = catalogue.map((entry) => entry.id);
  throw unknownName('policy', id, ids, 'unknown-policy');
}

/** One point for each combination of the choice's values. Throws an InputError for a bad id, name or value. */
export function expandPolicy(choice: PolicyChoice, catalogue: Catalogue): PolicyPoint[] {
  const { id, parameters: declared } = catalogueEntry(choice.id, catalogue);
  const parameterOf = (name: string): PolicyParameter => {
    if (Object.hasOwn(declared, name)) return declared[name];
    throw unknownName('parameter', name, Object.keys(declared));
  };
  return at(id, () => expandSweeps(choice.parameters ?? {}, parameterOf)).map((parameters) => ({
    id,
    parameters,
    name: policyText({ id, parameters }, declared),
  }));
}

/** Such as `pdp:bits=3:bypass=false`. With the `declared` parameters, sizes and counts get their units. */
export function policyText(
  { id, parameters = {} }: PolicyChoice,
  declared: Catalogue[0]['parameters'] = {},
): string {
  const text = (name: string, sweep: Sweep): string =>
    [sweep]
      .flat()
      .map((value) => formatSetting(declared[name], value).replaceAll(',', '/'))
      .join('/');
  return [id, ...Object.entries(parameters).map(([name, sweep]) => `${name}=${text(name, sweep)}`)].join(':');
}

/**
 * Reads a list such as `lru,pdp:bits=3:bypass=false`. After a parameter, a comma may also lead to another parameter
 * (`pdp:bits=3,bypass=false`) or a further value (`pdp:bits=2,3,8`); a policy's id always starts a new choice.
 * Names and values are checked by `expandPolicy`.
 */
export function parsePolicyList(text: string, catalogue: Catalogue): PolicyChoice[] {
  const choices: { id: string; settings: [string, string][] }[] = [];
  for (const item of text.split(',').map((item) => item.trim())) {
    if (item === '') continue;
    // The colon of a Windows drive belongs to the path of a policy's file.
    const [head, ...rest] = item.split(/:(?![\\/])/).map((part) => part.trim());
    const last = choices.at(-1);
    const setting = last?.settings.at(-1);
    if (last && head.includes('=') && !isPolicyPath(head)) rest.unshift(head);
    else if (last && setting && isFurtherValue(head, last.id, setting[0], catalogue))
      setting[1] += `,${head}`;
    else choices.push({ id: head, settings: [] });

    const { id, settings } = choices[choices.length - 1];
    for (const part of rest) {
      const [, name, value] = /^([^=]+?)\s*=\s*(.*)$/.exec(part) ?? [];
      if (!name)
        throw new InputError('invalid-value', `${id}: write a parameter as NAME=VALUE, not "${part}"`, {
          policy: id,
          text: part,
        });
      if (settings.some(([other]) => other === name))
        throw new InputError('given-twice', `${id}: ${name} is given twice`, { policy: id, parameter: name });
      settings.push([name, value]);
    }
  }
  if (choices.length === 0) throw new InputError('no-policy', 'no policy is named');
  return choices.map(({ id, settings }) => ({ id, parameters: Object.fromEntries(settings) }));
}

function isFurtherValue(text: string, id: string, name: string, catalogue: Catalogue): boolean {
  if (isPolicyPath(text) || catalogue.some((entry) => entry.id === text.toLowerCase())) return false;
  const parameter = catalogue.find((entry) => entry.id.toLowerCase() === id.toLowerCase())?.parameters[name];
  if (parameter?.kind === 'choice') return parameter.options.includes(text);
  return /^(-?\.?\d|true$|false$)/i.test(text);
}
