import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, parse, relative, resolve, sep } from 'node:path';
import { MAX_SOURCE_LENGTH, policyError } from '../../../shared/own-policy.ts';
import { isCppFile, isCppHeader, type PolicyFile } from '../../../shared/policy-files.ts';
import { approximateBytes } from '../../../shared/quantity.ts';
import { decodeText } from '../../files/json-file.ts';
import { normalText } from '../version.ts';
import { withoutComments } from './code.ts';
import { includesIn, isSimulatorHeader, placesOf } from './includes.ts';
import { interfaceOf } from './interfaces.ts';

export interface FileOnDisk extends PolicyFile {
  readonly path: string;
}

/**
 * A C++ file or a module's folder, with every file of the user's that it includes. Runs nothing, and reads only
 * files that are named as C++ is. `shown` is what messages call it.
 */
export function readCppFiles(given: string, shown: string): FileOnDisk[] {
  const texts = new Map<string, string>();
  let bytes = 0;
  const add = (path: string): void => {
    if (texts.has(path)) return;
    if ((bytes += statSync(path).size) > MAX_SOURCE_LENGTH) {
      const cause = `with the files that it includes, it is over a policy's limit of ${approximateBytes(MAX_SOURCE_LENGTH)}`;
      throw policyError('over-limit', shown, undefined, cause);
    }
    texts.set(path, readCode(path));
  };
  const starts = statSync(given).isDirectory() ? modulesFiles(resolve(given), shown) : [resolve(given)];
  starts.forEach(add);
  for (const [path, text] of texts) {
    for (const { target } of includesIn(text)) {
      const header = findHeader(target, path, starts[0]);
      if (header) [header, ...implementationOf(header)].forEach(add);
    }
  }
  let root = dirname(starts[0]);
  for (const path of texts.keys()) while (relative(root, path).startsWith(`..${sep}`)) root = dirname(root);
  return [...texts].map(([path, text]) => ({
    name: texts.size === 1 && path === resolve(given) ? '' : slashed(relative(root, path)),
    text,
    path,
  }));
}

/** As ChampSim builds a module: all its C++ files, or its headers if it has none. The policy's own comes first. */
function modulesFiles(folder: string, shown: string): string[] {
  const all = readdirSync(folder)
    .sort()
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(folder, name))
    .filter(isSmallFile);
  const files = all.some(isCppFile) ? all.filter(isCppFile) : all.filter(isCppHeader);
  if (files.length === 0)
    throw policyError(
      'invalid-policy-file',
      shown,
      undefined,
      'this folder has no C++ file (.cc, .cpp or .llc_repl)',
    );
  const policies = files.filter(hasGlobalHooks);
  if (policies.length > 1) {
    const names = policies.map((path) => basename(path));
    const cause = `this folder has several policies (${names.slice(0, 4).join(', ')}${names.length > 4 ? ', …' : ''}). Name one of the files`;
    throw policyError('several-policies', shown, undefined, cause);
  }
  const first = policies[0] ?? files.find((path) => parse(path).name === basename(folder)) ?? files[0];
  return [first, ...files.filter((path) => path !== first)];
}

function findHeader(target: string, includer: string, first: string): string | undefined {
  if (isAbsolute(target) || !(isCppHeader(target) || isCppFile(target))) return undefined;
  const found = placesOf(target, slashed(includer), slashed(first)).find(isSmallFile);
  return found && !belongsToSimulator(found) ? resolve(found) : undefined;
}

/** A util.h or a block.h may as well be the user's own. ChampSim's lie beside its champsim.h. */
function belongsToSimulator(path: string): boolean {
  if (!isSimulatorHeader(path)) return false;
  const folder = dirname(path).replace(/\/(msl|util)$/, '');
  return /\/(champsim_crc2|fmt\/\w+)\.h$/.test(path) || existsSync(join(folder, 'champsim.h'));
}

/** The helper.cc beside a helper.h, unless it is another policy. */
function implementationOf(header: string): string[] {
  const { dir, name } = parse(header);
  return ['cc', 'cpp', 'cxx']
    .map((extension) => join(dir, `${name}.${extension}`))
    .filter((path) => isSmallFile(path) && !hasGlobalHooks(path));
}

function hasGlobalHooks(path: string): boolean {
  const found = interfaceOf({ text: withoutComments(readCode(path)) });
  return found !== undefined && found.id !== 'module';
}

/** Devices and pipes are left alone. What is merely over a policy's limit is found, so that the limit is reported. */
function isSmallFile(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size < 64 * MAX_SOURCE_LENGTH;
  } catch {
    return false;
  }
}

/** Compilers take any bytes in a comment, and old files have their authors' names in Latin-1. */
function readCode(path: string): string {
  const bytes = readFileSync(path);
  try {
    return normalText(decodeText(bytes));
  } catch {
    return normalText(bytes.toString('latin1'));
  }
}

function slashed(path: string): string {
  return path.replaceAll(sep, '/');
}
