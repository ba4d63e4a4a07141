import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { changedFields } from '../../shared/hierarchy/hierarchy.ts';
import { parseHierarchy } from '../../shared/hierarchy/validate.ts';
import { at, InputError } from '../../shared/input-error.ts';
import { parseWith } from '../../shared/parse.ts';
import { catalogueEntry, expandPolicy, parsePolicyList } from '../../shared/policy-choice.ts';
import { templateSchema, type Study } from '../../shared/studies/schema.ts';
import { unknownName } from '../../shared/suggest.ts';
import { presetById } from '../hierarchies/presets.ts';
import { resourcePath } from '../installation.ts';
import { catalogueEntries } from '../policies/catalogue.ts';

function studyIds(): string[] {
  const files = readdirSync(resourcePath('studies')).filter((name) => name.endsWith('.json'));
  return files.map((name) => basename(name, '.json')).sort();
}

/** One for each file in resources/studies. */
export function studies(): Study[] {
  return studyIds().map(studyById);
}

export function studyById(id: string): Study {
  const ids = studyIds();
  if (!ids.includes(id)) throw unknownName('study', id, ids, 'unknown-study');
  const path = resourcePath('studies', `${id}.json`);
  return at(path, () => parseStudy(id, JSON.parse(readFileSync(path, 'utf8'))));
}

export function parseStudy(id: string, given: unknown): Study {
  const template = parseWith(templateSchema, given);
  const catalogue = catalogueEntries();
  const { citation } = catalogueEntry(template.citation, catalogue);
  if (!citation)
    throw new InputError('invalid-study', `citation: ${template.citation} cites no paper`, {
      field: 'citation',
    });
  const policies = [template.baseline, ...template.policies].map((text) => {
    const [{ id, parameters, name }] = expandPolicy(parsePolicyList(text, catalogue)[0], catalogue);
    if (name !== text)
      throw new InputError('invalid-study', `write ${text} as results name it: ${name}`, { text, name });
    return name === id ? { id } : { id, parameters };
  });
  const machine = parseHierarchy(template.machine, presetById(template.preset).hierarchy);
  const variants = Object.entries(template.variants).map(([name, fields]) => [
    name,
    changedFields(parseHierarchy(fields, machine), machine),
  ]);
  return { id, ...template, citation, policies, machine, variants: Object.fromEntries(variants) };
}
