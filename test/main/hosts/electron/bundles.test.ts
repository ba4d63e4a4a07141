import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { valueOf } from '../../../../src/shared/api/messages.ts';
import { lastArguments, launchBundles } from '../../../support/electron-launch.ts';
import {
  LOOP_MISSES,
  loopProject,
  runToEnd,
  sandbox,
  storedMisses,
  until,
} from '../../../support/projects.ts';

const newFolder = sandbox();
const { app, control, dialog, exposed, Menu, protocol, session, window, quit } = await launchBundles();
after(quit);
const bridge = exposed.waybench;
const api = { call: async (name, input) => valueOf(await bridge.call(name, input)) };
const events = [];
bridge.onEvent((...received) => events.push(received));

function isPrevented(emitter, name) {
  let prevented = false;
  emitter.emit(name, { preventDefault: () => (prevented = true) });
  return prevented;
}

test('the page is sandboxed and isolated, and gets only the bridge', () => {
  const { preload, ...preferences } = window.options.webPreferences;
  assert.deepEqual(preferences, {
    sandbox: true,
    contextIsolation: true,
    nodeIntegration: false,
    webviewTag: false,
    spellcheck: false,
  });
  assert.deepEqual(
    [existsSync(preload), existsSync(window.options.icon), app.enableSandbox.mock.callCount()],
    [true, true, 1],
  );
  assert.deepEqual(
    [Object.keys(exposed), Object.keys(bridge)],
    [['waybench'], ['call', 'onEvent', 'pathOf', 'choosePaths', 'saveFile']],
  );
  assert.equal(bridge.pathOf({ name: 'a.xz' }), '/dropped/a.xz');
});

test('it cannot navigate, open a window, gain a permission or reach the network', () => {
  const { webContents } = window;
  assert.deepEqual(
    [isPrevented(webContents, 'will-navigate'), isPrevented(webContents, 'will-attach-webview')],
    [true, true],
  );
  assert.deepEqual(lastArguments(webContents.setWindowOpenHandler)[0](), { action: 'deny' });
  const { setPermissionRequestHandler, setPermissionCheckHandler, webRequest } = session.defaultSession;
  const answers = [lastArguments(setPermissionCheckHandler)[0](webContents, 'media')];
  lastArguments(setPermissionRequestHandler)[0](webContents, 'geolocation', (granted) =>
    answers.push(granted),
  );
  for (const url of [
    'https://site.invalid/',
    'file:///a',
    'waybench://app.invalid/',
    'waybench://app/a.js',
  ]) {
    lastArguments(webRequest.onBeforeRequest)[0]({ url }, ({ cancel }) => answers.push(!cancel));
  }
  assert.deepEqual(answers, [false, false, false, false, false, true]);
});

test('its own protocol serves the built page and all that the page names, and nothing else', async () => {
  const [, serve] = lastArguments(protocol.handle);
  const [url] = lastArguments(window.loadURL);
  const page = await serve({ url });
  assert.match(page.headers.get('Content-Security-Policy'), /default-src 'none'/);
  const named = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(
    ([, path]) => new URL(path, url).href,
  );
  assert.ok(named.length > 0);
  for (const asset of named) assert.equal((await serve({ url: asset })).status, 200, asset);
  assert.equal((await serve({ url: `${url}..%2felectron%2fmain.js` })).status, 404);
});

test('a message from another page, frame or window is refused', async () => {
  const [sender, url] = [window.webContents, lastArguments(window.loadURL)[0]];
  for (const event of [
    { sender, senderFrame: { parent: null, url: 'https://site.invalid/' } },
    { sender, senderFrame: { parent: {}, url } },
    { sender, senderFrame: null },
    { sender: {}, senderFrame: { parent: null, url } },
  ]) {
    for (const handler of control.handlers.values())
      assert.match((await handler(event, 'app.info')).error.message, /may not use/);
  }
});

test('through the bridge, the bundle imports, runs in its worker, stores and pushes', async () => {
  await loopProject(api, newFolder());
  await runToEnd(api);
  assert.deepEqual(await storedMisses(api), LOOP_MISSES);
  assert.ok(events.some(([{ name }]) => name === 'results.arrived'));
  assert.ok(
    events.every((received) => received.length === 1),
    "Electron's event object must not reach the page",
  );
});

test('a file is saved only where the user chose', async () => {
  const filePath = join(newFolder(), 'chosen.pdf');
  dialog.showSaveDialog.mock.mockImplementationOnce(async () => ({ canceled: false, filePath }));
  assert.deepEqual(await bridge.saveFile({ name: '../x.pdf', content: Uint8Array.of(65) }), {
    value: filePath,
  });
  const { folder } = await api.call('projects.current');
  assert.deepEqual(
    [readFileSync(filePath, 'utf8'), lastArguments(dialog.showSaveDialog)[1].defaultPath],
    ['A', join(folder, '__x.pdf')],
  );
  dialog.showOpenDialog.mock.mockImplementationOnce(async () => ({ canceled: true, filePaths: [] }));
  assert.deepEqual(await bridge.choosePaths({ title: 'Open', pick: 'folder' }), { value: [] });
  assert.match((await bridge.saveFile({ name: 'a', content: 'b', path: filePath })).error.message, /"path"/);
});

test('the menus send commands and list recent projects', async () => {
  await api.call('projects.create', { name: 'R&D', parent: newFolder() });
  const items = lastArguments(Menu.setApplicationMenu)[0].flatMap(({ submenu = [] }) => submenu);
  const item = (wanted) => items.find(({ label }) => label === wanted);
  item('Undo').click();
  assert.deepEqual(events.at(-1), [{ name: 'app.command', payload: 'undo' }]);
  assert.deepEqual(
    item('Open Recent').submenu.map(({ label }) => label),
    ['R&&D', 'Loops'],
  );
});

test('a second instance hands over its project, and quits', async () => {
  const { folder } = (await api.call('projects.recent')).at(-1);
  const second = await launchBundles([folder], { hasLock: false });
  assert.deepEqual([second.window, second.app.quit.mock.callCount()], [undefined, 1]);
  app.emit('second-instance', {}, [], '', lastArguments(second.app.requestSingleInstanceLock)[0]);
  assert.deepEqual([(await api.call('projects.current')).folder, window.focus.mock.callCount()], [folder, 1]);
  app.emit('second-instance', {}, [], '', { project: newFolder() });
  assert.match((await until(() => lastArguments(dialog.showErrorBox)))[1], /is not a project/);
});

test('closing asks first while an experiment runs', async () => {
  await loopProject(api, newFolder());
  dialog.showMessageBoxSync.mock.mockImplementationOnce(() => 0);
  await api.call('experiments.run', { experiment: 'comparison' });
  assert.equal(isPrevented(window, 'close'), true);
  await api.call('experiments.cancel', { experiment: 'comparison' });
  assert.equal(isPrevented(window, 'close'), false);
});

test('a window comes back where it was, unless that screen has gone', async () => {
  const place = async () => {
    const { window, quit } = await launchBundles();
    await quit();
    return [window.options.x, window.options.width];
  };
  isPrevented(window, 'close');
  assert.deepEqual(await place(), [10, 1000]);
  const bounds = { x: 3000, y: 0, width: 1000, height: 700 };
  writeFileSync(join(process.env.WAYBENCH_HOME, 'window.json'), JSON.stringify({ bounds, maximized: false }));
  assert.deepEqual(await place(), [undefined, 1360]);
});

test('the window shows without waiting for an event, and --no-sandbox is not overruled', async () => {
  const { app, window, quit } = await launchBundles(['--no-sandbox']);
  await quit();
  assert.deepEqual([window.options.show, app.enableSandbox.mock.callCount()], [undefined, 0]);
});

test('a page that dies before it has loaded ends the application, and a later one is loaded again', async (t) => {
  const said = t.mock.method(console, 'error', () => {});
  const { app, window, quit } = await launchBundles();
  window.reload = t.mock.fn();
  window.webContents.emit('render-process-gone', {}, { reason: 'crashed' });
  assert.deepEqual([lastArguments(app.exit), window.reload.mock.callCount()], [[1], 0]);
  assert.match(lastArguments(said)[0], /FATAL: .*crashed/);
  window.webContents.emit('did-finish-load');
  window.webContents.emit('render-process-gone', {}, { reason: 'crashed' });
  assert.deepEqual([app.exit.mock.callCount(), window.reload.mock.callCount()], [1, 1]);
  await quit();
});
