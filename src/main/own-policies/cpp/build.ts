import { hash } from 'node:crypto';
import * as fs from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { isInputError } from '../../../shared/input-error.ts';
import { isCppFile } from '../../../shared/policy-files.ts';
import type { SettingValues } from '../../../shared/sweep.ts';
import type { Geometry } from '../../../sim/policies/policy.ts';
import { sweepPartials, writeAtomically } from '../../files/atomic-file.ts';
import { makeFolder } from '../../files/folder.ts';
import { homeFolder } from '../../home.ts';
import { resourcePath } from '../../installation.ts';
import { compilerCommand, runCompiler, type Compilation } from './compiler.ts';
import { macroArguments } from './declare.ts';
import { buildError } from './diagnostics.ts';
import { includesIn, isSimulatorHeader, placesOf } from './includes.ts';
import { moduleClasses } from './interfaces.ts';
import { BUILD_FOLDER, type CppSource } from './source.ts';

export type Machine = Pick<Geometry, 'sets' | 'ways' | 'cores' | 'lineSizeBytes'>;

const HEADERS = resourcePath('champsim');
const UNUSED_DAYS = 30;
const DAY_MS = 86_400_000;

// Hidden names give each loaded copy globals of its own. The arithmetic is the same on every processor.
const COMMON = ['-c', '-g1', '-fPIC', '-fvisibility=hidden', '-fvisibility-inlines-hidden'];
const FORGIVING = ['-fpermissive', '-fno-strict-aliasing', '-fwrapv', '-fsigned-char', '-ffp-contract=off'];
const CHECKED = ['-fsanitize=bounds', '-Wreturn-type'];
/** Since g++ 12 and clang 16. A variable that is read before it is set then gives the same on every run. */
const ZEROED_LOCALS = '-ftrivial-auto-var-init=zero';
const LINK = process.platform === 'darwin' ? ['-bundle'] : ['-shared', '-Wl,-z,defs', '-ldl', '-pthread'];
/** The headers call these only for a policy that names them. */
const OPTIONAL_NAMES = 'PrintStats PrintStats_Heartbeat llc_replacement_final_stats replacement_final_stats';

let headersHash: string | undefined;

/**
 * The path of the policy's library for a machine, which is compiled unless it is in the cache. The key leaves out the
 * compiler's version, so that a cluster's nodes can use what was built elsewhere without having a compiler.
 */
export async function libraryFor(
  source: CppSource,
  machine: Machine,
  values: SettingValues,
  { anew = false, home = homeFolder() } = {},
): Promise<string> {
  const macros = [...interfaceMacros(source, machine), ...macroArguments(source.code, values)];
  headersHash ??= hashOfHeaders();
  const flags = [COMMON, FORGIVING, CHECKED, compilerCommand(), macros];
  const key = hash(
    'sha256',
    JSON.stringify([source.own.hash, headersHash, process.platform, process.arch, flags]),
  );
  const cache = join(home, 'compiled-policies');
  const path = join(cache, `${key.slice(0, 32)}.so`);
  if (!anew && fs.existsSync(path)) return path;

  const folder = fs.mkdtempSync(join(tmpdir(), 'waybench-build-'));
  try {
    await compile(source, folder, macros);
    makeFolder(cache);
    forgetOld(cache);
    writeAtomically(path, fs.readFileSync(join(folder, 'policy.so')));
    return path;
  } catch (error) {
    throw isInputError(error) && error.code === 'no-compiler'
      ? source.error(error.code, undefined, error.message)
      : error;
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

async function compile(source: CppSource, folder: string, macros: string[]): Promise<void> {
  const units = writeUnits(source, folder);
  const objects = units.map((_, index) => `${index}.o`);
  const { succeeded: canZero } = await runCompiler(folder, [ZEROED_LOCALS, '-E', '-xc++', devNull]);
  const settings = [...COMMON, ...FORGIVING, ...CHECKED, ...(canZero ? [ZEROED_LOCALS] : []), ...macros];
  const attempt = async (flags: string[]): Promise<Compilation> => {
    let messages = '';
    for (const [index, unit] of units.entries()) {
      const step = await runCompiler(folder, [
        ...settings,
        ...flags,
        '-I.',
        '-iquote',
        HEADERS,
        unit,
        '-o',
        objects[index],
      ]);
      if (!step.succeeded) return step;
      messages += step.messages;
    }
    // A function that lacks its `return` worked under the compilers of its day. Today's optimisers make it crash.
    const isFragile = messages.includes('-Wreturn-type') && !flags.includes('-O0');
    return isFragile ? attempt([...flags, '-O0']) : { succeeded: true, messages };
  };
  const [usual, fallback] = dialectsOf(source);
  const first = await attempt(['-O2', ...usual]);
  if (!first.succeeded && !(await attempt(['-O2', ...fallback])).succeeded)
    throw buildError(source, first.messages);
  for (const words of [
    [...COMMON, '-O2', '-std=gnu++11', '-fno-builtin', join(HEADERS, 'runtime.cc'), '-o', 'runtime.o'],
    ['runtime.o', ...objects, ...LINK, '-o', 'policy.so'],
  ]) {
    const { succeeded, messages } = await runCompiler(folder, words);
    if (!succeeded) throw buildError(source, messages);
  }
}

/** What to compile with, and what to try if that fails. Under `using namespace std`, C++17 took many a global's name. */
function dialectsOf({ interface: { id }, code }: CppSource): string[][] {
  const usual = ['-std=gnu++17'];
  if (id !== 'cache-hooks') return [usual, [id === 'module' ? '-std=gnu++2a' : '-std=gnu++11']];
  const late = [...usual, '-DWAYBENCH_LATE_NAMES'];
  return code.mentions('access_type') ? [late, usual] : [usual, late];
}

/** Of the machine, only what the interface has as constants, so that one library serves all other machines. */
function interfaceMacros({ interface: { id }, code }: CppSource, machine: Machine): string[] {
  const constants = {
    ...(id !== 'championship' && { CORES: machine.cores, LINE_BITS: Math.log2(machine.lineSizeBytes) }),
    ...(id === 'llc-hooks' && { SETS: machine.sets, WAYS: machine.ways }),
  };
  const present = [
    ...OPTIONAL_NAMES.split(' ').filter((name) => code.mentions(name)),
    ...(code.mentions('constexpr[^;(]*=[^;]*log2') ? ['CONSTANT_LOG2'] : []),
    ...(code.mentions('WRITE') && !code.mentions('WRITEBACK') ? ['WRITE'] : []),
    ...(code.mentions(String.raw`mt19937\w*|\w+_distribution|default_random_engine|minstd_rand`)
      ? ['RANDOM_ENGINE']
      : []),
  ];
  return [
    ...Object.entries(constants).map(([name, value]) => `-DWAYBENCH_${name}=${value}`),
    ...present.map((name) => `-DWAYBENCH_HAS_${name}`),
    // Indexing what a vector has only reserved works in practice, and Glider relies on it.
    ...(code.mentions('reserve') ? [] : ['-D_GLIBCXX_ASSERTIONS']),
  ];
}

/** Writes the policy's files, and around each that is compiled a file that supplies the interface. Returns those. */
function writeUnits(source: CppSource, folder: string): string[] {
  const { files, code } = source;
  const names = files.map(({ name }) => name);
  const included = new Set<string>();
  for (const { name, text } of files) {
    if (!/^[^"\\]+$/.test(name) || posix.normalize(`/${name}`) !== `/${name}`)
      throw source.error('invalid-policy-file', undefined, `one of its files has the unusable name ${name}`);
    const lines = text.split('\n');
    for (const { target, line } of includesIn(text)) {
      const found = placesOf(target, `/${name}`, `/${names[0]}`).find((path) =>
        names.includes(path.slice(1)),
      );
      const replace = (directive: string): string =>
        (lines[line - 1] = lines[line - 1].replace(/#\s*include\s*["<][^">]+[">]/, () => directive));
      if (found) included.add(found.slice(1));
      // The compiler's messages then give every file by its one name.
      if (found) replace(`#include <${BUILD_FOLDER}${found}>`);
      else if (isSimulatorHeader(target)) replace('');
      else if (/^(\/|\w:)/.test(target))
        replace(
          '#error a whole path would leave this file out of the version, so give its path from this folder',
        );
    }
    const path = join(folder, BUILD_FOLDER, name);
    fs.mkdirSync(dirname(path), { recursive: true });
    fs.writeFileSync(path, lines.join('\n'));
  }
  const supplied = [
    `interfaces/${source.interface.id}.h`,
    ...(code.mentions('fmt(?=\\s*::)') ? ['library/fmt.h'] : []),
    ...(code.mentions('random_device') ? ['library/seeded-device.h'] : []),
  ].map((header) => `#include "${header}"`);
  const compiled = names.filter((name, index) => index === 0 || (isCppFile(name) && !included.has(name)));
  return compiled.map((name, index) => {
    const body = [...supplied, `#include <${BUILD_FOLDER}/${name}>`];
    const lines = index === 0 ? ['#define WAYBENCH_MAIN_UNIT', ...body, moduleStarter(source)] : body;
    fs.writeFileSync(join(folder, `${index}.cc`), `${lines.join('\n')}\n`);
    return `${index}.cc`;
  });
}

function moduleStarter(source: CppSource): string {
  if (source.interface.id !== 'module') return '';
  const classes = moduleClasses(source.code);
  const name = classes.find((each) => each === posix.parse(source.files[0].name).name) ?? classes[0];
  // With `class`, a module may be named `random`, as a function of the C library is.
  return `WAYBENCH_RUN(waybench::Simulator<class ${name}>)`;
}

function hashOfHeaders(): string {
  const names = fs
    .readdirSync(HEADERS, { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.(h|cc)$/.test(name))
    .sort();
  return hash('sha256', names.map((name) => fs.readFileSync(join(HEADERS, name), 'utf8')).join());
}

/** Every save of a policy leaves a library behind. */
function forgetOld(cache: string): void {
  sweepPartials(cache);
  for (const name of fs.readdirSync(cache)) {
    const path = join(cache, name);
    const usedAt = fs.statSync(path, { throwIfNoEntry: false })?.atimeMs ?? Infinity;
    if (Date.now() - usedAt > UNUSED_DAYS * DAY_MS) fs.rmSync(path, { force: true });
  }
}
