import { valueOf } from '../../shared/api/messages.ts';
import type { Host } from './host.ts';

/** For the files of a dropped folder, whose layout a C++ policy needs. */
const droppedPaths = new WeakMap<File, string>();

export const uploadFiles: Host['receiveFiles'] = async (source, { ready, onProgress, signal } = {}) => {
  const items = source instanceof DataTransfer ? droppedItems(source) : [...source];
  const files = (
    await Promise.all(items.map((item) => (item instanceof File ? item : filesUnder(item))))
  ).flat();
  await ready;
  const totalBytes = files.reduce((sum, file) => sum + file.size, 0) || 1;
  const paths: string[] = [];
  let doneBytes = 0;
  for (const file of files) {
    const report = (bytes: number): void =>
      onProgress?.({ name: file.name, fraction: (doneBytes + bytes) / totalBytes });
    paths.push(await upload(file, report, signal));
    doneBytes += file.size;
  }
  return paths;
};

function droppedItems({ items }: DataTransfer): (File | FileSystemEntry)[] {
  return [...items].flatMap((item) => {
    const entry = item.webkitGetAsEntry();
    return (entry?.isDirectory ? entry : item.getAsFile()) ?? [];
  });
}

async function filesUnder(entry: FileSystemEntry): Promise<File[]> {
  if (entry.name.startsWith('.')) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((...settle) => (entry as FileSystemFileEntry).file(...settle));
    droppedPaths.set(file, entry.fullPath.replace(/^\//, ''));
    return [file];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: File[] = [];
  // A reader gives its entries a batch at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) return files.sort((a, b) => a.name.localeCompare(b.name));
    for (const child of batch) files.push(...(await filesUnder(child)));
  }
}

/** Unlike `fetch`, XMLHttpRequest reports an upload's progress. The browser streams the file from its disk. */
function upload(file: File, onProgress: (bytes: number) => void, signal?: AbortSignal): Promise<string> {
  signal?.throwIfAborted();
  return new Promise<XMLHttpRequest>((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('PUT', `upload?${new URLSearchParams({ name: droppedPaths.get(file) ?? file.name })}`);
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onload = () => resolve(request);
    request.onerror = () => reject(new Error(`${file.name}: the upload was cut short`));
    request.onabort = () => reject(signal?.reason);
    signal?.addEventListener('abort', () => request.abort());
    request.send(file);
  }).then((request) => valueOf<string>(JSON.parse(request.responseText)));
}
