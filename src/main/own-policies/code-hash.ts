import { hash } from 'node:crypto';
import { createRequire } from 'node:module';
import type * as Acorn from 'acorn';
import { splitFiles } from '../../shared/policy-files.ts';
import { withoutComments } from './cpp/code.ts';
import type { PolicySource } from './version.ts';

type Source = Pick<PolicySource, 'source'>;

const known = new WeakMap<Source, string>();

/** Equal for sources that differ only in comments and spacing, and which must therefore give the same results. */
export function codeHash(own: Source): string {
  if (!known.has(own))
    known.set(own, hash('sha256', JSON.stringify(cppLinesOf(own.source) ?? tokensOf(own.source))));
  return known.get(own)!;
}

/** Undefined unless it is C++, in which a space can matter, as in `#define A (1)`. */
function cppLinesOf(source: string): string[][] | undefined {
  if (!/^[ \t]*#[ \t]*(include|define)\b|\bGetVictimInSet\b|\bCACHE::/m.test(source)) return undefined;
  if (/__LINE__|R"|\\[ \t]*\n\s*\n|`|\*\/[^\n]*\S/.test(source)) return [[source]];
  return splitFiles(source).map(({ name, text }) => [
    name,
    ...withoutComments(text)
      .trim()
      .split(/\s*\n\s*/),
  ]);
}

/** In doubt it gives the whole text, since a needless run does less harm than a missed one. */
function tokensOf(source: string): string[] | string {
  const { tokenizer, tokTypes }: typeof Acorn = createRequire(import.meta.url)('acorn');
  const tokens: string[] = [];
  let end = 0;
  try {
    for (const token of tokenizer(source, { ecmaVersion: 'latest', sourceType: 'module' })) {
      // JavaScript's tokenizer takes TypeScript's `count! / 2` for the start of a regular expression.
      if (token.type === tokTypes.regexp) return source;
      // A line break can end a statement.
      if (end > 0 && /[\n\u2028\u2029]/.test(source.slice(end, token.start))) tokens.push('\n');
      tokens.push(source.slice(token.start, token.end));
      end = token.end;
    }
  } catch {
    return source;
  }
  return tokens;
}
