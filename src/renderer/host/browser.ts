import { EventHub, valueOf, type EventMessage } from '../../shared/api/messages.ts';
import { PACKED_TYPE, unpack } from '../../shared/api/packing.ts';
import type { Host } from './host.ts';
import { uploadFiles } from './upload.ts';

const DOWNLOAD_LIFE_MS = 60_000;

/** Every address is relative, since the page's own holds the launch's token. */
export function browserHost(): Host {
  const events = new EventHub();
  const listening = listen(events);
  return {
    kind: 'browser',
    on: events.on,
    async call(name, ...[input]) {
      await listening;
      const response = await fetch(`api/${name}`, {
        method: 'POST',
        headers: {
          'Content-Type': 'application/json',
          ...(name === 'results.list' && { Accept: PACKED_TYPE }),
        },
        body: JSON.stringify(input ?? {}),
      }).catch(() => {
        throw new Error(
          'Waybench is no longer running. Start it again, and open the address that it prints.',
        );
      });
      const type = response.headers.get('Content-Type');
      if (type === 'application/octet-stream') return new Uint8Array(await response.arrayBuffer()) as never;
      const reply = type === PACKED_TYPE ? unpack(await response.arrayBuffer()) : await response.json();
      return valueOf(reply) as never;
    },
    receiveFiles: uploadFiles,
    async saveFile(name, content) {
      const href = URL.createObjectURL(new Blob([content as BlobPart], { type: 'application/octet-stream' }));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_LIFE_MS);
      return name;
    },
  };
}

/** Settles once events flow, so that none that a call causes is missed. */
function listen(events: EventHub): Promise<void> {
  return new Promise((resolve) => {
    const stream = new EventSource('events');
    let connected = true;
    const report = (now: boolean) => () => {
      if (now !== connected) events.emit('app.connection', { connected: (connected = now) });
      resolve();
    };
    stream.onopen = report(true);
    stream.onerror = report(false);
    stream.onmessage = ({ data }) => {
      const { name, payload } = JSON.parse(data) as EventMessage;
      events.emit(name, payload);
    };
  });
}
