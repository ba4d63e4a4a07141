import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { finished } from 'node:stream/promises';
import { setTimeout } from 'node:timers/promises';
import { PACKAGE_FOLDER } from '../../installation.ts';
import { printNote } from './terminal.ts';

const KEPT_CHARACTERS = 16_384;
const LAST_WORDS_MS = 500;
const DOWNLOAD_MS = 10 * 60 * 1000;

function electronPackage(): string | undefined {
  try {
    return dirname(createRequire(join(PACKAGE_FOLDER, 'package.json')).resolve('electron'));
  } catch {
    return undefined;
  }
}

/** Looks where the `electron` package does, but unlike it never starts a download. */
export function findElectron(): string | undefined {
  const folder = electronPackage();
  if (!folder) return undefined;
  const note = join(folder, 'path.txt');
  const program = existsSync(note) ? readFileSync(note, 'utf8') : 'electron';
  const path = join(process.env.ELECTRON_OVERRIDE_DIST_PATH ?? join(folder, 'dist'), program);
  return existsSync(path) ? path : undefined;
}

/** Returns when the window has closed: with the reason, if there could be none or it died. */
export async function runDesktop(args: readonly string[]): Promise<string | undefined> {
  const folder = electronPackage();
  if (!folder) return 'Electron is not installed beside Waybench';
  const { ELECTRON_OVERRIDE_DIST_PATH, ELECTRON_SKIP_BINARY_DOWNLOAD } = process.env;
  if (!findElectron() && !ELECTRON_OVERRIDE_DIST_PATH && !ELECTRON_SKIP_BINARY_DOWNLOAD) {
    printNote("Downloading Electron's binary, which is needed once.");
    spawnSync(process.execPath, [join(folder, 'install.js')], {
      stdio: ['ignore', 2, 'ignore'],
      timeout: DOWNLOAD_MS,
    });
  }
  const electron = findElectron();
  if (!electron) return "Electron's binary is missing";

  // Terminals inside other Electron applications set this, and it would turn ours into plain Node.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined };
  const child = spawn(electron, [PACKAGE_FOLDER, ...args], { stdio: ['inherit', 'inherit', 'pipe'], env });
  let lastWords = '';
  child.stderr.on('data', (text: Buffer) => {
    process.stderr.write(text);
    lastWords = (lastWords + text).slice(-KEPT_CHARACTERS);
  });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => child.kill(signal));
  const [code, signal] = await once(child, 'exit').catch(
    (error) => ((lastWords = `FATAL: ${error.message}`), []),
  );
  // Electron's helpers may hold the pipe open for longer.
  await Promise.race([
    finished(child.stderr).catch(() => {}),
    setTimeout(LAST_WORDS_MS, null, { ref: false }),
  ]);
  child.stderr.destroy();
  if (code === 0 || child.killed || /^SIG(INT|TERM|HUP)$/.test(signal)) return undefined;
  return `Electron could not start or go on (${causeOfDeath(lastWords, electron) ?? signal ?? `exit code ${code}`})`;
}

function causeOfDeath(lastWords: string, electron: string): string | undefined {
  if (/SUID sandbox helper|No usable sandbox/.test(lastWords)) {
    const helper = join(dirname(electron), 'chrome-sandbox');
    return (
      'its sandbox helper is not set up, as Ubuntu 24.04 and later demand: ' +
      `make root the owner of ${helper}, and give it mode 4755`
    );
  }
  if (/Running as root without --no-sandbox/.test(lastWords)) return 'its sandbox does not run as root';
  const library = /error while loading shared libraries: ([^:]+)/.exec(lastWords)?.[1];
  if (library) return `the system lacks ${library}`;
  if (/Missing X server|Failed to connect to Wayland/.test(lastWords)) return 'it cannot reach the display';
  return /FATAL:(?:[^\]\n]*\])? (.*[^.\s])/.exec(lastWords)?.[1];
}
