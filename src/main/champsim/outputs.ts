import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { at, InputError, isInputError } from '../../shared/input-error.ts';
import { explainFileError } from '../files/file-errors.ts';
import { decodeText, parseJson } from '../files/json-file.ts';
import { isJsonOutput, readJsonOutput } from './json-output.ts';
import { outputOf, unreadable, type Output } from './statistics.ts';
import { isTextOutput, readTextOutput } from './text-output.ts';

const HEAD_BYTES = 64 * 1024;
const MOST_DEPTH = 5;
const MOST_BYTES = 256 * 2 ** 20;

/** Whether a file begins as an output of ChampSim's does. */
export function isChampSimOutput(path: string): boolean {
  try {
    if (!statSync(path).isFile()) return false;
    const [file, head] = [openSync(path, 'r'), Buffer.alloc(HEAD_BYTES)];
    const length = readSync(file, head);
    closeSync(file);
    // Without the zeros, UTF-16 reads as well.
    const text = head
      .toString('latin1', 0, length)
      .replaceAll('\0', '')
      .replace(/^[\x80-\xff]{1,3}/, '');
    return isTextOutput(text) || isJsonOutput(text);
  } catch {
    return false;
  }
}

/** A file itself if it is an output, or those in a folder. */
export function outputsUnder(path: string, depth = MOST_DEPTH): string[] {
  let names;
  try {
    names = readdirSync(path).filter((name) => !name.startsWith('.'));
  } catch {
    return isChampSimOutput(path) ? [path] : [];
  }
  return depth === 0 ? [] : names.sort().flatMap((name) => outputsUnder(join(path, name), depth - 1));
}

export function readOutput(path: string): Output {
  const text = readText(path).replace(/\r\n?/g, '\n');
  return at(path, () => {
    // Under a bare --json, the JSON follows the text.
    if (isTextOutput(text)) return outputOf(path, readTextOutput(text));
    if (isJsonOutput(text)) return outputOf(path, readJsonOutput(parseJson(text)));
    throw unreadable("this is neither the text nor the JSON that ChampSim's runs give");
  });
}

/**
 * Reads files, and the outputs in folders. One that cannot be read does not stop the rest. Where a run's text and its
 * JSON are both given, the text is kept, since only it has the warm-up.
 */
export function readOutputs(paths: readonly string[]): { outputs: Output[]; errors: InputError[] } {
  const errors: InputError[] = [];
  const read = [...new Set(paths.flatMap((path) => outputsIn(path, errors)))].flatMap((path) => {
    try {
      return readOutput(path);
    } catch (error) {
      if (!isInputError(error)) throw error;
      errors.push(error);
      return [];
    }
  });
  const stem = (path: string): string => path.replace(/\.\w+$/, '');
  const texts = new Set(read.filter(({ run }) => run.warmup !== undefined).map(({ path }) => stem(path)));
  const hasText = (path: string): boolean => /\.json$/i.test(path) && texts.has(stem(path));
  return {
    outputs: read.filter(({ path }) => !hasText(path)),
    errors: errors.filter(({ facts }) => !hasText(String((facts.places as string[] | undefined)?.[0]))),
  };
}

function outputsIn(path: string, errors: InputError[]): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const found = outputsUnder(path);
  if (found.length === 0)
    errors.push(
      new InputError('champsim-output-unreadable', `${path} holds no output of ChampSim's`, { path }),
    );
  return found;
}

/** A policy may have printed any bytes. */
function readText(path: string): string {
  let bytes;
  try {
    if (statSync(path).size > MOST_BYTES)
      throw unreadable(`${path} is too large to be an output of ChampSim's`);
    bytes = readFileSync(path);
  } catch (error) {
    throw explainFileError(error, `Cannot read ${path}`);
  }
  try {
    return decodeText(bytes);
  } catch {
    return bytes.toString();
  }
}
