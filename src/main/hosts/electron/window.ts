import { join } from 'node:path';
import { app, BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron';
import { z } from 'zod';
import { PACKAGE_FOLDER, resourcePath } from '../../installation.ts';
import { UserState } from '../../service/user-state.ts';
import { APP_URL } from './security.ts';

const FIRST_SIZE = { width: 1360, height: 860 };
/** This much of a remembered window must lie on a screen, or it could not be dragged back. */
const LEAST_VISIBLE_PIXELS = 100;

const boundsSchema = z.object({
  x: z.int(),
  y: z.int(),
  width: z.int().positive(),
  height: z.int().positive(),
});
const placeSchema = z.object({ bounds: boundsSchema.optional(), maximized: z.boolean() });
const place = new UserState('window.json', placeSchema, { maximized: false });

/** It shows at once, in the page's colour: on Wayland a hidden window may never get `ready-to-show`. */
export function createWindow(): BrowserWindow {
  const { bounds, maximized } = place.read();
  const window = new BrowserWindow({
    ...(bounds && isOnScreen(bounds) ? bounds : FIRST_SIZE),
    minWidth: 900,
    minHeight: 600,
    title: 'Waybench',
    icon: resourcePath('icons', 'icon.png'),
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#16181d' : '#fbfbfc',
    webPreferences: {
      preload: join(PACKAGE_FOLDER, 'dist', 'preload', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false,
    },
  });
  if (maximized) window.maximize();
  window.on('close', () =>
    place.write({ bounds: window.getNormalBounds(), maximized: window.isMaximized() }),
  );
  let hasLoaded = false;
  window.webContents.once('did-finish-load', () => (hasLoaded = true));
  window.webContents.on('render-process-gone', (_event, { reason }) => {
    if (!hasLoaded) failToStart(`its page's process ended (${reason})`);
    // The service holds all state, so a page that crashed loses nothing by loading again.
    else if (reason === 'crashed' || reason === 'oom') window.reload();
  });
  void window.loadURL(APP_URL);
  return window;
}

/** `waybench open` repeats the cause, and goes on in a browser. */
export function failToStart(cause: string): void {
  console.error(`FATAL: ${cause}`);
  app.exit(1);
}

function isOnScreen(bounds: Rectangle): boolean {
  return screen.getAllDisplays().some(({ workArea: area }) => {
    const across = Math.min(bounds.x + bounds.width, area.x + area.width) - Math.max(bounds.x, area.x);
    const down = Math.min(bounds.y + bounds.height, area.y + area.height) - Math.max(bounds.y, area.y);
    return Math.min(across, down) >= LEAST_VISIBLE_PIXELS;
  });
}
