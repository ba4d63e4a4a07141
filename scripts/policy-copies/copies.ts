// Each built-in policy as one file for a user to edit: its own declarations and those of the parts beside it, without
// the other policies of its file, and with the shared parts imported from `waybench/policy`.
import { globSync } from 'node:fs';
import { join, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ESTree } from 'vite';
import type { PolicyCopy } from '../../src/main/own-policies/copy.ts';
import { INTERNAL_MODULES, PUBLIC_MODULE } from '../../src/main/own-policies/sandbox/protocol.ts';
import { CATALOGUE } from '../../src/sim/policies/catalogue.ts';
import type { PolicyDefinition } from '../../src/sim/policies/policy.ts';
import {
  namesIn,
  SIM_FOLDER,
  sourceModule,
  type Binding,
  type Declaration,
  type SourceModule,
} from './source-module.ts';

const LINE_WIDTH = 100;
/** Stands for the title until a user gives one. */
const TITLE = '\0';
/** A figure's methods would otherwise credit the user's changes to the paper. */
const CREDITS = ['citation', 'provenance'];
const DROPPED_FIELDS = ['id', 'title', 'revision', ...CREDITS];

export async function policyCopies(): Promise<Record<string, PolicyCopy>> {
  const copies: Record<string, PolicyCopy> = {};
  for (const path of globSync('policies/*/*.ts', { cwd: SIM_FOLDER })) {
    const exported = await import(pathToFileURL(join(SIM_FOLDER, path)).href);
    for (const name of Object.keys(exported).filter((name) => CATALOGUE.includes(exported[name]))) {
      const [before, after] = copyOf(exported[name], sourceModule(path.replaceAll(sep, '/')), name).split(
        TITLE,
      );
      copies[exported[name].id] = [before, after];
    }
  }
  return copies;
}

function copyOf({ title, citation }: PolicyDefinition, home: SourceModule, name: string): string {
  const original = declarationOf(home, name)!;
  const { text, uses } = defaultExport(home, original);
  const { needed, imports } = reachedFrom(home, uses);
  const isReplaced = !needed.has(original);
  const statements = inDependencyOrder(home).flatMap(({ declarations }) =>
    declarations.flatMap((each) => {
      if (each === original && isReplaced) return each.lead + text;
      return needed.has(each) ? (each.lead.startsWith('\n') ? '' : '\n\n') + each.lead + each.text : [];
    }),
  );
  if (!isReplaced) statements.push(`\n\n${text}`);
  const { authors, year } = citation ?? {};
  const paper = authors ? `, after ${authors[0]}${authors.length > 1 ? ' et al.' : ''} (${year})` : '';
  return `// Started from Waybench's ${title}${paper}.\n${importLines(imports)}\n${statements.join('').trim()}\n`;
}

/** The policy under a new title, and the names that it refers to. One that a function makes is extended instead. */
function defaultExport(home: SourceModule, { node, names }: Declaration): { text: string; uses: string[] } {
  const call = (node as ESTree.VariableDeclaration).declarations[0].init!;
  const [fields] = call.type === 'CallExpression' ? call.arguments : [];
  const titled = `\n  title: ${TITLE},`;
  const overrides = titled + CREDITS.map((field) => `\n  ${field}: undefined,`).join('');
  if (fields?.type !== 'ObjectExpression')
    return { text: `export default {\n  ...${names[0]},${overrides}\n};`, uses: [names[0]] };

  // A field's text runs from the comma before it, and so has its comments.
  const ends = [fields.start, ...fields.properties.map(({ end }) => end)];
  const kept = fields.properties
    .map((field, index) => ({ field, text: `${home.text.slice(ends[index] + 1, field.end)},` }))
    .filter(({ field }) => !('key' in field && DROPPED_FIELDS.includes(namesIn(field.key)[0])));
  const body = kept.map(({ text }) => text).join('');
  // A field that is spread from another definition would win over one before it.
  const spreads = kept.some(({ field }) => field.type === 'SpreadElement');
  const opening = home.text.slice(call.start, fields.start);
  const bare = { ...call, arguments: kept.map(({ field }) => field) } as ESTree.Node;
  return {
    text: `export default ${opening}{${spreads ? body + overrides : titled + body}\n});`,
    uses: namesIn(bare),
  };
}

/** The declarations that some names need, in their module and the policies' other files, and what those import. */
function reachedFrom(
  home: SourceModule,
  names: readonly string[],
): { needed: Set<Declaration>; imports: Binding[] } {
  const needed = new Set<Declaration>();
  const imports: Binding[] = [];
  const reach = (module: SourceModule, name: string): void => {
    const binding = module.imports.get(name);
    if (binding && isCopied(binding)) return reach(sourceModule(binding.path), name);
    if (binding) imports.push(binding);
    const declaration = declarationOf(module, name);
    if (!declaration || needed.has(declaration)) return;
    needed.add(declaration);
    for (const used of namesIn(declaration.node)) reach(module, used);
  };
  for (const name of names) reach(home, name);
  return { needed, imports };
}

/** Classes and constants must come before their first use. */
function inDependencyOrder(module: SourceModule): SourceModule[] {
  const copied = [...module.imports.values()].filter(isCopied).map(({ path }) => sourceModule(path));
  return [...new Set([...copied.flatMap(inDependencyOrder), module])];
}

function declarationOf({ declarations }: SourceModule, name: string): Declaration | undefined {
  return declarations.find(({ names }) => names.includes(name));
}

/** What lies in a family's folder is copied, and the rest is imported. */
function isCopied({ path }: Binding): boolean {
  const [top, folder, file] = path.split('/');
  return top === 'policies' && folder !== 'parts' && file !== undefined;
}

function importedFrom({ path, name }: Binding): string {
  const isPublic =
    name === 'definePolicy' || sourceModule('policies/public.ts').imports.get(name)?.path === path;
  return isPublic ? PUBLIC_MODULE : INTERNAL_MODULES + path.slice(0, -'.ts'.length);
}

function importLines(imports: readonly Binding[]): string {
  const values = new Set(imports.filter(({ isType }) => !isType).map(({ name }) => name));
  const sorted = imports.toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
  return [...Map.groupBy(sorted, importedFrom)]
    .sort(([a], [b]) => +(a !== PUBLIC_MODULE) - +(b !== PUBLIC_MODULE) || a.localeCompare(b, 'en'))
    .map(([module, bindings]) => {
      const names = [...new Set(bindings.map(({ name }) => (values.has(name) ? name : `type ${name}`)))];
      const line = `import { ${names.join(', ')} } from '${module}';\n`;
      return line.length <= LINE_WIDTH ? line : `import {\n  ${names.join(',\n  ')},\n} from '${module}';\n`;
    })
    .join('');
}
