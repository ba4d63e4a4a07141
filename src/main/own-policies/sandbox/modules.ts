import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { nearest } from '../../../shared/suggest.ts';
import * as publicModule from '../../../sim/policies/public.ts';
import type { Import } from './compile.ts';
import { Fault } from './fault.ts';
import { MOVED_MODULES } from './moved-modules.ts';
import { INTERNAL_MODULES, modulePath, PUBLIC_MODULE } from './protocol.ts';

type Module = Readonly<Record<string, unknown>>;

/** The values of a policy's imports, by their local names. They come from this installation, wherever the file is. */
export function resolveImports(imports: readonly Import[]): Record<string, unknown> {
  const pairs = imports.flatMap(({ from, line, bindings }) => {
    const module = moduleNamed(from, line);
    Object.values(module).forEach(freeze);
    return bindings.map(({ name, local, line }) => {
      if (name === '*' || name in module) return [local, name === '*' ? module : module[name]];
      const guess = nearest(name, Object.keys(module));
      throw new Fault(`${from} has no "${name}".${guess ? ` Did you mean "${guess}"?` : ''}`, line);
    });
  });
  return Object.fromEntries(pairs);
}

function moduleNamed(name: string, line: number): Module {
  if (name === PUBLIC_MODULE) return publicModule;
  const inner = name.startsWith(INTERNAL_MODULES) && name.slice(INTERNAL_MODULES.length);
  if (!inner) {
    const cause = `A policy is one file, since its source identifies its results, and imports from "${PUBLIC_MODULE}"`;
    throw new Fault(`cannot import "${name}". ${cause}`, line);
  }
  const path = modulePath(`sim/${MOVED_MODULES.get(inner) ?? inner}`);
  if (/^[\w/-]+$/.test(inner) && existsSync(path)) return createRequire(import.meta.url)(path);
  throw new Fault(`this release of Waybench has no "${name}"`, line);
}

/** One policy's change to a shared table or class would reach the next policy's results. */
function freeze(value: unknown): void {
  if (Object(value) !== value || Object.isFrozen(value) || ArrayBuffer.isView(value)) return;
  Object.freeze(value);
  Object.values(value as object).forEach(freeze);
  if (typeof value === 'function') freeze(value.prototype);
}
