#!/usr/bin/env node
// This folder alone must run on Node 20. The rest needs Node 24, which the `node` package supplies.
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { BUNDLE, isFresh, KERNEL, ROOT } from './freshness.js';

const NODE_NEEDED = 24;
const LEAST_CAP = 1_800_000;
const launcher = fileURLToPath(import.meta.url);
const source = join(ROOT, 'src', 'main', 'hosts', 'cli', 'main.ts');
const isCheckout = existsSync(source) && !ROOT.split(/[\\/]/).includes('node_modules');

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

function resolvePackageFile(path) {
  try {
    return createRequire(launcher).resolve(path);
  } catch {
    return undefined;
  }
}

function packagedNode() {
  const manifest = resolvePackageFile('node/package.json');
  const paths = manifest ? ['node', 'node.exe'].map((name) => join(dirname(manifest), 'bin', name)) : [];
  // On Windows the package leaves a text file named `node` beside the program.
  return (process.platform === 'win32' ? paths.reverse() : paths).find(existsSync);
}

/** The cap of `ulimit -v` in KiB, which login nodes often set. */
function addressSpaceCap() {
  const limits = existsSync('/proc/self/limits') ? readFileSync('/proc/self/limits', 'latin1') : '';
  return Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity) / 1024;
}

function failForCap(what) {
  fail(
    `${what} this shell limits virtual memory to ${cap} KiB ("ulimit -v"). Waybench needs ${LEAST_CAP} or more, and ` +
      'more again for large caches and mixes. Raise the limit, or run on a compute node.',
  );
}

/**
 * Left alone, V8 reserves 8 GiB for each WebAssembly memory, and glibc 64 MiB for each thread. Both can be told
 * otherwise only before Node starts.
 */
function frugalSettings() {
  if (cap === Infinity) return { flags: [], env: {} };
  const pages = cap < 2 * LEAST_CAP ? 3072 : 6144;
  return {
    flags: ['--disable-wasm-trap-handler', `--wasm-max-mem-pages=${pages}`],
    env: { MALLOC_ARENA_MAX: '1' },
  };
}

function newerNode() {
  const node = packagedNode();
  if (node && !isRelaunched) return node;
  fail(
    `Waybench needs Node ${NODE_NEEDED} or later, and this is ${process.version}. Its own copy of Node is missing: ` +
      'install Waybench again with install scripts allowed, or install a newer Node.',
  );
}

function relaunch(node) {
  const args = process.argv.slice(2);
  const stdio = ['inherit', 'inherit', 'inherit'];
  // A shell's <(command) is a descriptor, which a child does not get unless it is listed.
  for (const arg of args) {
    const descriptor = Number(/^\/(?:dev|proc\/self)\/fd\/(\d{1,3})$/.exec(arg)?.[1]);
    if (descriptor > 2 && existsSync(arg)) stdio[descriptor] = descriptor;
  }
  const { flags, env } = frugalSettings();
  const child = spawn(node, [...flags, launcher, ...args], {
    stdio: [...Array.from(stdio, (stream) => stream ?? 'ignore'), 'ipc'],
    env: { ...process.env, ...env, WAYBENCH_RELAUNCHED: '1' },
  });
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'];
  // A Windows console signals both processes itself, and `kill` there would end the child at once.
  for (const signal of signals) process.on(signal, () => process.platform === 'win32' || child.kill(signal));
  child.on('error', (error) => fail(`Cannot start ${node}: ${error.message}`));
  child.on('exit', (code, signal) => {
    for (const name of signals) process.removeAllListeners(name);
    if (cap < Infinity && /^SIG(ABRT|TRAP|SEGV)$/.test(signal))
      failForCap('Node aborted, most likely because');
    if (signal) process.kill(process.pid, signal);
    process.exitCode = code ?? 1;
  });
}

const isBuilt = existsSync(isCheckout ? KERNEL.path : BUNDLE.path);
if (!isBuilt || !resolvePackageFile('commander'))
  fail(`Waybench is not set up yet. Run "npm run setup" in ${ROOT}.`);
const isRelaunched = process.env.WAYBENCH_RELAUNCHED === '1';
delete process.env.WAYBENCH_RELAUNCHED;

const cap = addressSpaceCap();
if (cap < LEAST_CAP) failForCap('Waybench cannot start, because');

if (parseInt(process.versions.node) < NODE_NEEDED) {
  relaunch(newerNode());
} else if (cap < Infinity && !isRelaunched) {
  relaunch(process.execPath);
} else {
  if (isRelaunched) {
    // The channel closes when the launcher is killed outright, and then this process must not run on unseen.
    process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
    process.channel?.unref();
  }
  // Where this folder cannot be written, there is simply no cache.
  process
    .getBuiltinModule('node:module')
    .enableCompileCache(join(ROOT, 'node_modules', '.cache', 'waybench'));
  // The bundle starts faster, but it must never stand in for source that has changed since.
  await import(pathToFileURL(isCheckout && !isFresh(BUNDLE) ? source : BUNDLE.path).href);
}
