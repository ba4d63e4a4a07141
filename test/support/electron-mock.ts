// Stands in for the `electron` module. It records what it is asked to do, and refuses the orders of calls that
// Electron refuses. The compiler, not this file, checks the calls against Electron's own declarations.
import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { mock } from 'node:test';

const ready = Promise.withResolvers();
let isReady = false;
const early = (action = () => {}) => mock.fn((...args) => (assert.ok(!isReady, 'too late'), action(...args)));
const late = (action = () => {}) => mock.fn((...args) => (assert.ok(isReady, 'too early'), action(...args)));

/** What a test does in place of Electron and the user. */
export const control = {
  windows: [],
  handlers: new Map(),
  hasLock: true,
  becomeReady() {
    isReady = true;
    ready.resolve();
  },
};

export const app = Object.assign(new EventEmitter(), {
  isPackaged: false,
  commandLine: {
    hasSwitch: (name) => process.argv.includes(`--${name}`),
    getSwitchValue: (name) => process.argv.find((each) => each.startsWith(`--${name}=`))?.split('=')[1] ?? '',
  },
  setPath: early(),
  enableSandbox: early(),
  requestSingleInstanceLock: mock.fn(() => control.hasLock),
  whenReady: () => ready.promise,
  setAboutPanelOptions: mock.fn(),
  quit: mock.fn(),
  exit: mock.fn(),
});

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), { send: mock.fn(), setWindowOpenHandler: mock.fn() });
  loadURL = mock.fn(async () => {});
  show = mock.fn();
  focus = mock.fn();
  maximize = mock.fn();
  setProgressBar = mock.fn();
  isDestroyed = () => false;
  isMinimized = () => false;
  isMaximized = () => false;
  getNormalBounds = () => ({ x: 10, y: 20, width: 1000, height: 700 });

  constructor(options) {
    super();
    assert.ok(isReady, 'too early');
    this.options = options;
    control.windows.push(this);
    app.emit('web-contents-created', {}, this.webContents);
  }
}

export const ipcMain = {
  handle(channel, handler) {
    assert.ok(!control.handlers.has(channel), 'a channel takes one handler');
    control.handlers.set(channel, handler);
  },
};
export const protocol = { registerSchemesAsPrivileged: early(), handle: late() };
export const session = {
  defaultSession: {
    setPermissionRequestHandler: late(),
    setPermissionCheckHandler: late(),
    setSpellCheckerLanguages: late(),
    webRequest: { onBeforeRequest: late() },
  },
};
export const screen = {
  getAllDisplays: late(() => [{ workArea: { x: 0, y: 0, width: 1920, height: 1080 } }]),
};
export const dialog = {
  showOpenDialog: late(),
  showSaveDialog: late(),
  showMessageBoxSync: late(),
  showErrorBox: mock.fn(),
};
export const Menu = { buildFromTemplate: (template) => template, setApplicationMenu: mock.fn() };
export const nativeTheme = { shouldUseDarkColors: false };
