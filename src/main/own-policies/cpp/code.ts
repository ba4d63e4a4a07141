// What can be learnt from C++ without compiling it.
import { createRequire } from 'node:module';
import type * as Acorn from 'acorn';
import type { PolicyFile } from '../../../shared/policy-files.ts';
import { lineAt } from '../sandbox/fault.ts';

const COMMENT_OR_QUOTE =
  /\/\/(?:\\\n|[^\n])*|\/\*[^]*?\*\/|"(?:\\[^]|[^"\\\n])*"|(?<!\w)'(?:\\.|[^'\\\n])+'/g;
const MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)(?![(\w])(.*)$/gm;
const CONSTANT = /\bconst(?:expr)?\b[\w: \t]*?\b(\w+)[ \t]*(?:=([^;{}]+)|\{([^;{}]+)\});/g;
const MOST_EXPANSIONS = 20;
const LONGEST_EXPRESSION = 10_000;

/** A macro or a constant. */
export interface Definition {
  readonly name: string;
  readonly body: string;
  readonly file: string;
  readonly line: number;
}

/** Every line stays where it was. */
export function withoutComments(text: string): string {
  return text.replace(COMMENT_OR_QUOTE, (found) =>
    found[0] === '/' ? found.replace(/[^\n]+/g, ' ') : found,
  );
}

/** A policy's files, without comments and the insides of strings. */
export class Code {
  readonly files: readonly PolicyFile[];
  readonly text: string;
  readonly definitions: readonly Definition[];

  constructor(files: readonly PolicyFile[]) {
    this.files = files.map(({ name, text }) => ({
      name,
      text: withoutComments(text).replace(COMMENT_OR_QUOTE, (quote) => `""${quote.replace(/[^\n]/g, '')}`),
    }));
    this.text = this.files.map(({ text }) => text).join('\n');
    this.definitions = this.files.flatMap(({ name: file, text }) => {
      const defined = ({ 1: name, index }: RegExpExecArray, body: string): Definition[] => [
        { name, body, file, line: lineAt(text, index) },
      ];
      return [
        ...[...text.matchAll(MACRO)].flatMap((match) => defined(match, match[2].trim())),
        ...[...text.matchAll(CONSTANT)].flatMap((match) => defined(match, `(${match[2] ?? match[3]})`)),
      ];
    });
  }

  /** `pattern` is a regular expression for whole words. */
  mentions(pattern: string): boolean {
    return new RegExp(`\\b(?:${pattern})\\b`).test(this.text);
  }

  /** Undefined unless the expression is arithmetic on numbers, `known` names and names that are defined once. */
  valueOf(expression: string, known: Readonly<Record<string, unknown>> = {}): number | undefined {
    const bodyOf = (name: string): string => {
      if (Object.hasOwn(known, name)) return String(known[name]);
      const bodies = new Set(this.definitions.filter((each) => each.name === name).map(({ body }) => body));
      return bodies.size === 1 ? [...bodies][0] : '?';
    };
    let text = expression;
    for (let round = 0; round < MOST_EXPANSIONS && text.length < LONGEST_EXPRESSION; round++)
      text = text.replace(/\b[A-Za-z_]\w*/g, bodyOf);
    text = text
      .replace(/(?<=\w)'(?=\w)/g, '')
      .replace(/\b(0x[\da-f]+|\d+)[ul]+\b|(?<=\.\d*)f\b/gi, '$1')
      .trim();
    try {
      const { parseExpressionAt }: typeof Acorn = createRequire(import.meta.url)('acorn');
      const node = parseExpressionAt(text, 0, { ecmaVersion: 2020, preserveParens: true });
      const value = node.end === text.length ? evaluate(node, !text.includes('.')) : NaN;
      return Number.isFinite(value) ? value : undefined;
    } catch {
      return undefined;
    }
  }
}

function evaluate(node: Acorn.Expression, isWhole: boolean): number {
  if (node.type === 'Literal') return typeof node.value === 'number' ? node.value : NaN;
  if (node.type === 'ParenthesizedExpression') return evaluate(node.expression, isWhole);
  if (node.type === 'UnaryExpression' && node.operator === '-') return -evaluate(node.argument, isWhole);
  if (node.type !== 'BinaryExpression') return NaN;
  const [left, right] = [evaluate(node.left as Acorn.Expression, isWhole), evaluate(node.right, isWhole)];
  const results: Record<string, number> = {
    '+': left + right,
    '-': left - right,
    '*': left * right,
    '/': isWhole ? Math.trunc(left / right) : left / right,
    '<<': left * 2 ** right,
    '>>': Math.floor(left / 2 ** right),
  };
  return results[node.operator] ?? NaN;
}
