import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { errorReply } from '../../../shared/api/messages.ts';
import { InputError } from '../../../shared/input-error.ts';
import { errorCode } from '../../files/file-errors.ts';
import type { Service } from '../../service/service.ts';
import { checkRendererIsBuilt, RENDERER_FOLDER, SECURITY_HEADERS } from '../renderer-files.ts';
import { whyRefused } from './guard.ts';
import { route, sendJson } from './routes.ts';

const LOOPBACK = '127.0.0.1';

export interface BrowserHost {
  /** With the launch's token. */
  readonly url: string;
  /** Leaves the service open. */
  close(): Promise<void>;
}

/** Serves the workbench to a browser on this machine. Port 0 takes any free one. */
export async function startBrowserHost(
  service: Service,
  { port = 0, rendererFolder = RENDERER_FOLDER } = {},
): Promise<BrowserHost> {
  checkRendererIsBuilt(rendererFolder);
  const token = randomBytes(24).toString('hex');
  // An upload of many gigabytes outlasts the default limit on a request's time.
  const server = createServer({ requestTimeout: 0 }, (request, response) => {
    response.setHeaders(new Map(Object.entries(SECURITY_HEADERS)));
    const refusal = whyRefused(request, token);
    if (refusal) return refuse(response, refusal);
    const rest = request.url!.slice(`/${token}`.length);
    if (!rest.startsWith('/')) return void response.writeHead(308, { Location: `/${token}/` }).end();
    route({ service, rendererFolder, request, response }, rest).catch((error) => {
      if (response.headersSent) response.destroy();
      else sendJson(response, errorReply(error));
    });
  });

  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = { EADDRINUSE: 'is in use', EACCES: 'is not open to you' }[errorCode(error) ?? ''];
    throw cause
      ? new InputError('port-unavailable', `port ${port} ${cause}. Choose another, or leave --port out`, {
          port,
        })
      : error;
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}

function refuse(response: ServerResponse, reason: string): void {
  response.writeHead(403, { 'Content-Type': 'text/plain; charset=utf-8', Connection: 'close' }).end(reason);
}
