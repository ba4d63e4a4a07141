// A built-in policy's file as the start of a user's own. The sources are all formatted by Prettier, so a statement
// starts in the first column and no parser is needed. A test runs the copy of every policy.
import { posix } from 'node:path';
import type { CatalogueEntry } from '../../shared/catalogue.ts';
import { InputError } from '../../shared/input-error.ts';
import { builtInSources, PUBLIC_PATH, type SourceFile } from './built-in-sources.ts';
import { INTERNAL_MODULES, PUBLIC_MODULE } from './sandbox/protocol.ts';

const LINE_WIDTH = 100;
const IMPORT = /^(?:import|export) (type )?\{([^}]*)\} from '([^']+)';\n/gm;
/** At a declaration, or at the comment above it. */
const STATEMENT_START =
  /(?<!^(?:\/[/*].*| \*\/)\n)^(?=\/[/*]|(?:export|abstract|const|let|function|class|interface|type)\b)/m;
const DECLARED_NAME = /^(?:export )?(?:abstract )?(?:const|let|function\*?|class|interface|type) (\w+)/m;
const COMMENT_OR_TEXT = /(`[^`]*`)|\/\*.*?\*\/|\/\/[^\n]*|'(?:\\.|[^'\n])*'|"(?:\\.|[^"\n])*"/gs;

/** The real source, without the other policies of its file, and with its imports under their public names. */
export async function copyOfBuiltIn(entry: CatalogueEntry, title: string): Promise<string> {
  const files = await builtInSources();
  const file = files.find(({ policies }) => Object.hasOwn(policies, entry.id));
  if (!file)
    throw new InputError(
      'policy-not-copyable',
      `${entry.id} cannot be copied: no file exports it under a name of its own`,
      { policy: entry.id },
    );

  const statements = file.text.replace(IMPORT, '').split(STATEMENT_START);
  const kept = neededStatements(withDefaultExport(statements, file.policies[entry.id], title));
  const body = kept.join('').replace(/^export (?!default)/gm, '');
  const imports = importLines(
    file,
    wordsIn(body),
    files.find(({ path }) => path === PUBLIC_PATH)!,
  );
  const { authors, year } = entry.citation ?? {};
  const paper = authors ? `, after ${authors[0]}${authors.length > 1 ? ' et al.' : ''} (${year})` : '';
  return `// Started from Waybench's ${entry.title}${paper}.\n${imports}\n${body.trim()}\n`;
}

/** The citation goes, since a figure's methods would otherwise credit the user's changes to the paper. */
function withDefaultExport(statements: readonly string[], name: string, title: string): string[] {
  const start = `export const ${name} = definePolicy({\n`;
  const own = statements.find((statement) => statement.includes(start));
  const isUsed = statements.some((statement) => statement !== own && statement.includes(`...${name},`));
  const titled = `  title: '${title.replace(/['\\]/g, '\\$&')}',\n`;
  if (!own || isUsed)
    return [...statements, `\nexport default {\n  ...${name},\n${titled}  citation: undefined,\n};\n`];
  const changed = own
    .replace(/^ {2}(id|title|citation|revision)\b.*\n( {4}.*\n| {2}[}\])].*\n)*/gm, '')
    .replace(start, () => `export default definePolicy({\n${titled}`);
  // A field that is spread from another definition would win over one before it.
  const isSpread = /^ {2}\.\.\./m.test(own);
  const last = changed
    .replace(titled, '')
    .replace(/\}\);\n+$/, (end) => `${titled}  citation: undefined,\n${end}`);
  return statements.map((statement) => (statement !== own ? statement : isSpread ? last : changed));
}

/** The default export, statements that declare nothing, and all that those refer to. */
function neededStatements(statements: readonly string[]): string[] {
  const nameOf = (statement: string): string | undefined => DECLARED_NAME.exec(statement)?.[1];
  const needed = new Set(statements.filter((statement) => !nameOf(statement)));
  for (const statement of needed) {
    const words = wordsIn(statement);
    for (const other of statements) if (words.has(nameOf(other) ?? '')) needed.add(other);
  }
  return statements.filter((statement) => needed.has(statement));
}

function wordsIn(code: string): Set<string> {
  const bare = code.replace(COMMENT_OR_TEXT, (_, template) => template ?? ' ');
  return new Set(bare.match(/(?<![\w$]|[^.]\.)[A-Za-z_$][\w$]*(?![\w$]|: undefined)/g));
}

function importLines(file: SourceFile, used: ReadonlySet<string>, publicFile: SourceFile): string {
  const promised = new Set(importsOf(publicFile, 'export').map(({ name, module }) => `${module} ${name}`));
  promised.add('policies/policy definePolicy');
  const modules = Map.groupBy(
    importsOf(file, 'import').filter(({ local }) => used.has(local)),
    ({ name, module }) => (promised.has(`${module} ${name}`) ? PUBLIC_MODULE : INTERNAL_MODULES + module),
  );
  const lines = [...modules].map(([module, bindings]) => {
    const names = bindings.sort((a, b) => a.local.localeCompare(b.local, 'en')).map(({ text }) => text);
    const line = `import { ${names.join(', ')} } from '${module}';\n`;
    return line.length <= LINE_WIDTH ? line : `import {\n  ${names.join(',\n  ')},\n} from '${module}';\n`;
  });
  return lines
    .sort((a, b) => Number(a.includes(INTERNAL_MODULES)) - Number(b.includes(INTERNAL_MODULES)))
    .join('');
}

function importsOf(
  { path, text }: SourceFile,
  keyword: 'import' | 'export',
): { name: string; local: string; text: string; module: string }[] {
  const statements = [...text.matchAll(IMPORT)].filter(([statement]) => statement.startsWith(keyword));
  return statements.flatMap(([, type = '', list, from]) => {
    const module = posix.join(posix.dirname(path), from).replace(/\.ts$/, '');
    return [...list.matchAll(/(?:type )?(\w+)(?: as (\w+))?/g)].map(([binding, name, local = name]) => ({
      name,
      local,
      text: type + binding,
      module,
    }));
  });
}
