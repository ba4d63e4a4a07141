import { mkdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { app, dialog, type BrowserWindow } from 'electron';
import { messageOf } from '../../../shared/input-error.ts';
import { homeFolder } from '../../home.ts';
import { productVersion } from '../../installation.ts';
import { Service } from '../../service/service.ts';
import { keepMenus } from './menu.ts';
import { connect } from './messages.ts';
import { secureApplication, secureSession } from './security.ts';
import { createWindow, failToStart } from './window.ts';

/** Unpackaged, the first argument is the application itself. */
function requestedProject(): string | undefined {
  const given = process.argv.slice(1).filter((argument) => !argument.startsWith('-'));
  const path = given[app.isPackaged ? 0 : 1];
  return path && resolve(path);
}

function openWorkbench(firstProject: string | undefined): (project?: string) => void {
  secureSession();
  app.setAboutPanelOptions({ applicationName: 'Waybench', applicationVersion: productVersion() });
  const service = new Service({ jobs: Number(app.commandLine.getSwitchValue('jobs')) || undefined });
  const window = createWindow();
  const openProject = (path: string): void => {
    service.call('projects.open', { path }).catch((error) => {
      dialog.showErrorBox('The project cannot be opened', messageOf(error));
    });
  };
  connect(window, service);
  keepMenus(service, openProject);
  if (firstProject) openProject(firstProject);

  service.on('experiments.status', ({ state, fraction }) => {
    if (!window.isDestroyed()) window.setProgressBar(state === 'running' ? fraction : -1);
  });
  window.on('close', (event) => mayClose(window, service) || event.preventDefault());
  app.once('will-quit', (event) => {
    event.preventDefault();
    void service.close().finally(() => app.exit());
  });

  return (project) => {
    if (window.isDestroyed()) return;
    if (window.isMinimized()) window.restore();
    window.focus();
    if (project) openProject(project);
  };
}

function mayClose(window: BrowserWindow, { workspace }: Service): boolean {
  const confirm = (message: string, detail: string): boolean =>
    dialog.showMessageBoxSync(window, {
      type: 'warning',
      message,
      detail,
      buttons: ['Cancel', 'Close'],
      cancelId: 0,
    }) === 1;
  try {
    workspace.checkNothingIsLost();
  } catch (error) {
    return confirm('Close, and lose the latest edits?', messageOf(error));
  }
  if (!workspace.current?.runs.isBusy) return true;
  return confirm('Close, and stop the experiment?', 'Finished results are kept, and the run can be resumed.');
}

// The lock belongs to this folder, so each data folder has its own instance.
const desktopFolder = join(homeFolder(), 'desktop');
mkdirSync(desktopFolder, { recursive: true });
app.setPath('userData', desktopFolder);
let firstProject = requestedProject();

if (app.requestSingleInstanceLock({ project: firstProject })) {
  secureApplication();
  // macOS can ask for a project before the application is ready.
  let show = (project?: string): void => void (firstProject = project ?? firstProject);
  app.on('second-instance', (_event, _argv, _folder, data) =>
    show((data as { project?: string } | null)?.project),
  );
  app.on('open-file', (event, path) => {
    event.preventDefault();
    show(path);
  });
  app.on('window-all-closed', () => app.quit());
  // Awaiting this at the top level would never end: Electron becomes ready only after this module has run.
  app
    .whenReady()
    .then(() => (show = openWorkbench(firstProject)))
    .catch((error) => failToStart(messageOf(error)));
} else {
  app.quit();
}
