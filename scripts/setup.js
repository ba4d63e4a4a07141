// Installs the packages and builds the command line, as far as they are missing or out of date. It runs on Node 20,
// with nothing installed.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { BUNDLE, isFresh, KERNEL, ROOT } from '../bin/freshness.js';

/** Standard output is left to the command that asked for the setup. */
const OPTIONS = { cwd: ROOT, stdio: ['ignore', 2, 2], env: { ...process.env, WAYBENCH_INSTALLING: '1' } };
const modules = join(ROOT, 'node_modules');
const retired = join(ROOT, '.retired-node');
const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));
const locked = Object.entries(readJson(ROOT, 'package-lock.json').packages).filter(([path]) => path !== '');

function isInstalled([path, { version }]) {
  return (
    existsSync(join(ROOT, path, 'package.json')) && readJson(ROOT, path, 'package.json').version === version
  );
}

function isBinaryForHere([, { os, cpu, libc }]) {
  return os?.includes(process.platform) && cpu?.includes(process.arch) && !libc?.includes('musl');
}

function packagedNode() {
  return ['node.exe', 'node'].map((name) => join(modules, 'node', 'bin', name)).find(existsSync);
}

/**
 * npm's scripts find the packaged Node first, so this process and npm itself may be running from it. Windows will not
 * delete a running program, but it lets one be moved. Returns where each name of that program went.
 */
function retirePackagedNode() {
  const folder = join(modules, 'node');
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }) : [];
  const programs = names
    .map((name) => join(realpathSync(folder), name))
    .filter((path) => /^node(\.exe)?$/.test(basename(path)) && lstatSync(path).isFile());
  const moves = programs.map((path, index) => [
    path,
    join(retired, `${process.pid}-${index}-${basename(path)}`),
  ]);
  for (const [from, to] of moves) {
    mkdirSync(retired, { recursive: true });
    renameSync(from, to);
  }
  return new Map(moves);
}

function npm(node, ...command) {
  const args = [...command, '--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  const script = process.env.npm_execpath;
  const { status } = script?.endsWith('npm-cli.js')
    ? spawnSync(node, [script, ...args], OPTIONS)
    : spawnSync(`npm ${args.join(' ')}`, { ...OPTIONS, shell: true });
  if (status === 0) return;
  console.error(
    `error: "npm ${command[0]}" failed. Waybench needs the npm registry once, to install its packages.`,
  );
  process.exit(1);
}

// A link is someone's shared installation, and theirs to keep up.
const isLink = lstatSync(modules, { throwIfNoEntry: false })?.isSymbolicLink();
if (!isLink && !(packagedNode() && locked.every((entry) => entry[1].optional || isInstalled(entry)))) {
  console.error("Installing Waybench's packages…");
  const node = realpathSync(process.env.npm_node_execpath ?? process.execPath);
  npm(retirePackagedNode().get(node) ?? node, 'ci');
  // npm leaves out a binary whose `engines` ask for a newer Node than the one that it runs on.
  if (packagedNode() && !locked.filter(isBinaryForHere).every(isInstalled))
    npm(packagedNode(), 'install', '--no-save');
}

try {
  rmSync(retired, { recursive: true, force: true });
} catch {
  // It is still running, and the next setup deletes it.
}

for (const [product, script] of [
  [KERNEL, 'build-kernel.ts'],
  [BUNDLE, 'build-node.ts'],
]) {
  if (isFresh(product)) continue;
  const { status } = spawnSync(packagedNode() ?? process.execPath, [join(ROOT, 'scripts', script)], OPTIONS);
  if (status !== 0) process.exit(1);
}
