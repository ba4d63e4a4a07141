// A file of src/sim as its imports and its top-level declarations. Vite's parser reads types, which acorn does not.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parseSync, type ESTree } from 'vite';

export const SIM_FOLDER = join(import.meta.dirname, '..', '..', 'src', 'sim');

/** A name that another module exports. */
export interface Binding {
  /** In src/sim, with forward slashes. */
  readonly path: string;
  readonly name: string;
  readonly isType: boolean;
}

export interface Declaration {
  readonly node: ESTree.Node;
  readonly names: readonly string[];
  /** The comments and blank lines above it. */
  readonly lead: string;
  /** Without `export`. */
  readonly text: string;
}

export interface SourceModule {
  readonly path: string;
  readonly text: string;
  /** By local name, which is the exported one. It includes what the module exports from others. */
  readonly imports: ReadonlyMap<string, Binding>;
  readonly declarations: readonly Declaration[];
}

const modules = new Map<string, SourceModule>();

export function sourceModule(path: string): SourceModule {
  if (!modules.has(path)) modules.set(path, readModule(path));
  return modules.get(path)!;
}

function readModule(path: string): SourceModule {
  const text = readFileSync(join(SIM_FOLDER, path), 'utf8').replaceAll('\r\n', '\n');
  const imports = new Map<string, Binding>();
  const declarations: Declaration[] = [];
  let previousEnd = 0;
  for (const statement of parseSync(path, text).program.body) {
    if ('specifiers' in statement && statement.source) {
      const from = posix.join(posix.dirname(path), statement.source.value);
      for (const specifier of statement.specifiers) {
        const { name } = specifier.local as ESTree.IdentifierName;
        imports.set(name, { path: from, name, isType: isTypeOnly(statement) || isTypeOnly(specifier) });
      }
    } else {
      const node = (statement.type === 'ExportNamedDeclaration' && statement.declaration) || statement;
      const declarators = node.type === 'VariableDeclaration' ? node.declarations : [node];
      declarations.push({
        node,
        names: declarators.flatMap((each) => ('id' in each && each.id ? namesIn(each.id) : [])),
        lead: text.slice(previousEnd, statement.start),
        text: text.slice(node.start, node.end),
      });
    }
    previousEnd = statement.end;
  }
  return { path, text, imports, declarations };
}

function isTypeOnly(node: object): boolean {
  return Reflect.get(node, 'importKind') === 'type' || Reflect.get(node, 'exportKind') === 'type';
}

/** The identifiers under a node, other than the names of properties. */
export function namesIn(root: ESTree.Node): string[] {
  const nodes = [root];
  for (const node of nodes) {
    const isComputed = 'computed' in node && node.computed;
    for (const [field, value] of Object.entries(node)) {
      if ((field === 'key' || field === 'property') && !isComputed) continue;
      nodes.push(...[value].flat().filter((child) => typeof child?.type === 'string'));
    }
  }
  return nodes.flatMap((node) => (node.type === 'Identifier' ? node.name : []));
}
