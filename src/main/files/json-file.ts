import { readFileSync, statSync } from 'node:fs';
import { parse, printParseErrorCode, visit, type ParseError } from 'jsonc-parser';
import { at, InputError } from '../../shared/input-error.ts';
import { approximateBytes } from '../../shared/quantity.ts';
import { explainFileError } from './file-errors.ts';

const MAX_TEXT_BYTES = 64 * 2 ** 20;
const MAX_JSON_DEPTH = 100;

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const [first, second] = bytes;
  let encoding = 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) encoding = 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) encoding = 'utf-16be';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new InputError('not-text', 'this is not UTF-8 or UTF-16 text. Save it as UTF-8');
  }
}

/** A small file that a person may have edited. */
export function readTextFile(path: string): string {
  try {
    if (statSync(path).size > MAX_TEXT_BYTES) {
      throw new InputError(
        'over-limit',
        `${path} is larger than the limit of ${approximateBytes(MAX_TEXT_BYTES)}`,
        { path, limit: MAX_TEXT_BYTES },
      );
    }
    const bytes = readFileSync(path);
    return at(path, () => decodeText(bytes));
  } catch (error) {
    throw explainFileError(error, `Cannot read ${path}`);
  }
}

/** JSON with comments and trailing commas. A fault, a repeated key included, is named by line and column. */
export function parseJson(text: string): unknown {
  if (text.trim() === '') throw new InputError('empty-file', 'the file is empty');
  checkStructure(text);
  const errors: ParseError[] = [];
  const value: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors.length === 0) return value;
  const cause = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&');
  throw new InputError(
    'invalid-json',
    `${placeIn(text, errors[0].offset)}: not valid JSON (${cause.toLowerCase()})`,
    { offset: errors[0].offset },
  );
}

export function readJsonFile(path: string): unknown {
  const text = readTextFile(path);
  return at(path, () => parseJson(text));
}

export function placeIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n|\r|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

function checkStructure(text: string): void {
  const open: Set<string>[] = [];
  const begin = (offset: number): void => {
    if (open.push(new Set()) > MAX_JSON_DEPTH)
      throw new InputError('invalid-json', `${placeIn(text, offset)}: nested too deeply`, { offset });
  };
  const end = (): void => void open.pop();
  visit(text, {
    onObjectBegin: begin,
    onArrayBegin: begin,
    onObjectEnd: end,
    onArrayEnd: end,
    onObjectProperty(name, offset) {
      const names = open[open.length - 1];
      if (names.has(name))
        throw new InputError('invalid-json', `${placeIn(text, offset)}: "${name}" is given twice`, {
          offset,
          key: name,
        });
      if (name === '__proto__')
        throw new InputError('invalid-json', `${placeIn(text, offset)}: "${name}" cannot be a key`, {
          offset,
          key: name,
        });
      names.add(name);
    },
  });
}
