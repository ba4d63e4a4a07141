import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { InputError } from '../../shared/input-error.ts';
import { PACKAGE_FOLDER } from '../installation.ts';
import { isInside } from '../projects/location.ts';

export const RENDERER_FOLDER = join(PACKAGE_FOLDER, 'dist', 'renderer');

/** The page may load its own files and talk to its own host, and nothing else. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** Both hosts send these with every response. */
export const SECURITY_HEADERS: Readonly<Record<string, string>> = {
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Resource-Policy': 'same-origin',
  'Referrer-Policy': 'no-referrer',
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.otf': 'font/otf',
  '.ttf': 'font/ttf',
  '.woff': 'font/woff',
  '.woff2': 'font/woff2',
};

export function checkRendererIsBuilt(folder: string): void {
  if (existsSync(join(folder, 'index.html'))) return;
  throw new InputError(
    'workbench-not-built',
    `The workbench has not been built. Run "npm run build" in ${PACKAGE_FOLDER}.`,
    { folder: PACKAGE_FOLDER },
  );
}

/** The built file that an address's path names, if there is one. */
export async function rendererFile(
  folder: string,
  urlPath: string,
): Promise<{ bytes: Buffer<ArrayBuffer>; contentType: string } | undefined> {
  try {
    const path = join(folder, decodeURIComponent(urlPath).replace(/^\/?$/, 'index.html'));
    const contentType = CONTENT_TYPES[extname(path)];
    return isInside(folder, path) && contentType ? { bytes: await readFile(path), contentType } : undefined;
  } catch {
    return undefined;
  }
}
