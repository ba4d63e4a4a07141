import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Reply } from '../../../shared/api/messages.ts';
import { pack, PACKED_TYPE } from '../../../shared/api/packing.ts';
import { InputError } from '../../../shared/input-error.ts';
import { MAX_PROJECT_BYTES } from '../../../shared/project/limits.ts';
import { approximateBytes } from '../../../shared/quantity.ts';
import type { Service } from '../../service/service.ts';
import { rendererFile } from '../renderer-files.ts';

/** A page that has stopped reading events is cut off here. When it reconnects, it fetches all state again. */
const MAX_BACKLOG_BYTES = 256 * 2 ** 20;

interface Exchange {
  readonly service: Service;
  readonly rendererFolder: string;
  readonly request: IncomingMessage;
  readonly response: ServerResponse;
}

/** Answers a request that has passed the guard. `target` is what follows the token. */
export async function route(exchange: Exchange, target: string): Promise<void> {
  const { service, rendererFolder, request, response } = exchange;
  const [, path, query] = /^([^?]*)\??(.*)$/.exec(target)!;
  const { method } = request;
  if (method === 'POST' && path.startsWith('/api/')) return call(exchange, path.slice('/api/'.length));
  if (method === 'GET' && path === '/events') return streamEvents(exchange);
  if (method === 'PUT' && path === '/upload') {
    // The reply must still reach the page when the disk fills before the upload ends.
    const content = request.iterator({ destroyOnReturn: false });
    const name = new URLSearchParams(query).get('name') ?? '';
    return sendJson(response, { value: await service.upload(name, content).finally(() => request.resume()) });
  }
  const file = method === 'GET' ? await rendererFile(rendererFolder, path) : undefined;
  if (file) response.writeHead(200, { 'Content-Type': file.contentType }).end(file.bytes);
  else response.writeHead(404, { 'Content-Type': 'text/plain' }).end('There is no such page.');
}

/** A refusal is a reply like any other, with status 200: browsers log every other status as a fault of the page. */
export function sendJson(response: ServerResponse, reply: Reply): void {
  const body = JSON.stringify(reply);
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(body);
}

async function call({ service, request, response }: Exchange, name: string): Promise<void> {
  const reply = await service.answer(name, await readJson(request));
  if ('value' in reply && reply.value instanceof Uint8Array) {
    response.writeHead(200, { 'Content-Type': 'application/octet-stream' }).end(reply.value);
  } else if (request.headers.accept === PACKED_TYPE) {
    response.writeHead(200, { 'Content-Type': PACKED_TYPE }).end(pack(reply));
  } else {
    sendJson(response, reply);
  }
}

async function readJson(request: IncomingMessage): Promise<unknown> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of request) {
    if ((bytes += chunk.length) <= MAX_PROJECT_BYTES) chunks.push(chunk);
  }
  if (bytes > MAX_PROJECT_BYTES)
    throw new InputError('over-limit', `a message may have at most ${approximateBytes(MAX_PROJECT_BYTES)}`, {
      limit: MAX_PROJECT_BYTES,
    });
  try {
    return JSON.parse(Buffer.concat(chunks).toString() || '{}');
  } catch {
    throw new InputError('invalid-json', 'the message is not valid JSON');
  }
}

function streamEvents({ service, response }: Exchange): void {
  response.writeHead(200, { 'Content-Type': 'text/event-stream' }).write('retry: 1000\n\n');
  const stop = service.events.onAny((message) => {
    if (response.writableLength > MAX_BACKLOG_BYTES) response.destroy();
    else response.write(`data: ${JSON.stringify(message)}\n\n`);
  });
  response.on('close', stop);
}
