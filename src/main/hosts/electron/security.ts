// The numbers are those of the checklist in Electron's security tutorial. docs/hosts.md goes through all of it.
import { app, protocol, session } from 'electron';
import { RENDERER_FOLDER, rendererFile, SECURITY_HEADERS } from '../renderer-files.ts';

const SCHEME = 'waybench';
export const APP_URL = `${SCHEME}://app/`;

/** For the buttons that copy a table or a citation. */
const ALLOWED_PERMISSION = 'clipboard-sanitized-write';

/** The slash after the host is part of the prefix, so no other host can match. */
export function isAppUrl(url: string | undefined): boolean {
  return url?.startsWith(APP_URL) === true;
}

/** Must run before the application is ready. */
export function secureApplication(): void {
  // 4. An AppImage passes this switch where the system allows no sandbox, and with both the page cannot start.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-attach-webview', (event) => event.preventDefault()); // 12
    contents.on('will-navigate', (event) => event.preventDefault()); // 13
    contents.setWindowOpenHandler(() => ({ action: 'deny' })); // 14
  });
}

/** Must run before the first window opens. */
export function secureSession(): void {
  const { defaultSession } = session;
  // 5
  defaultSession.setPermissionRequestHandler((_contents, permission, grant) =>
    grant(permission === ALLOWED_PERMISSION),
  );
  defaultSession.setPermissionCheckHandler((_contents, permission) => permission === ALLOWED_PERMISSION);
  // 1: no remote content at all. The spelling checker would download its dictionaries.
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !isAppUrl(url) && !/^(blob|data|devtools):/.test(url) }),
  );
  // 7 and 18
  protocol.handle(SCHEME, async ({ url }) => {
    const file = isAppUrl(url) ? await rendererFile(RENDERER_FOLDER, new URL(url).pathname) : undefined;
    if (!file) return new Response('There is no such page.', { status: 404, headers: SECURITY_HEADERS });
    return new Response(file.bytes, { headers: { ...SECURITY_HEADERS, 'Content-Type': file.contentType } });
  });
}
