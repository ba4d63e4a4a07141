import { closeSync, openSync, readSync } from 'node:fs';
import { InputError } from '../../sim/input-error.ts';
import { isTrace } from '../../sim/trace/detect.ts';
import { HEAD_BYTES } from '../../sim/trace/format.ts';
import { textEncoding } from '../../sim/trace/text/line-splitter.ts';
import { type ByteStream, peek } from './byte-stream.ts';
import { compressionOf } from './decompress.ts';
import type { ImportOptions } from './identity.ts';
import { isTarHeader, TAR_BLOCK_BYTES, tarMembers } from './tar.ts';
import { endsAsZip, isChunkedZip, joinedChunks } from './zip.ts';

const MAX_LAYERS = 6;
const MAX_NAMES_SHOWN = 20;
/** A packed file up to this size is quick to read to its end. */
const SMALL_FILE_BYTES = 4 * 1024 * 1024;

/** Takes off every layer of compression and archiving, and appends each one's name to `packing`. */
export async function* unpack(input: ByteStream, options: ImportOptions, packing: string[]): ByteStream {
  if (packing.length > MAX_LAYERS)
    throw new InputError('over-limit', `It is packed more than ${MAX_LAYERS} times over.`, {
      limit: MAX_LAYERS,
    });
  const { head, stream } = await peek(input, TAR_BLOCK_BYTES);
  const compression = compressionOf(head);
  if (compression) {
    packing.push(compression.name);
    yield* unpack(compression.unpack(stream), options, packing);
  } else if (isChunkedZip(head)) {
    packing.push('zip');
    yield* unpack(joinedChunks(stream), options, packing);
  } else if (isTarHeader(head)) {
    packing.push('tar');
    yield* unpack(chosenMember(stream, options), { ...options, member: undefined }, packing);
  } else {
    if (options.member !== undefined && head.length > 0) {
      await stream.return?.();
      throw new InputError(
        'no-such-member',
        `It is not a tar archive, so it has no member "${options.member}".`,
        { member: options.member },
      );
    }
    yield* stream;
  }
}

/**
 * Whether a file should be read to its end even for a short run, because it may have been cut short. An xz file
 * and a raw ChampSim file show that by their ends; with other compressors it takes unpacking.
 */
export function mayBeCutShort(path: string, sizeBytes: number): boolean {
  const [head, tail] = [Buffer.alloc(Math.min(sizeBytes, 1024)), Buffer.alloc(Math.min(sizeBytes, 1024))];
  const descriptor = openSync(path, 'r');
  try {
    readSync(descriptor, head, 0, head.length, 0);
    readSync(descriptor, tail, 0, tail.length, sizeBytes - tail.length);
  } finally {
    closeSync(descriptor);
  }
  const compression = compressionOf(head)?.name;
  if (compression === 'xz') return !/YZ\0*$/.test(tail.toString('latin1'));
  if (isChunkedZip(head) && !endsAsZip(tail)) return true;
  if (compression !== undefined || isChunkedZip(head) || textEncoding(head))
    return sizeBytes <= SMALL_FILE_BYTES;
  return sizeBytes <= SMALL_FILE_BYTES || (sizeBytes % 64 !== 0 && sizeBytes % 96 !== 0);
}

/** The member that the options name, or else the archive's only trace. */
async function* chosenMember(archive: ByteStream, options: ImportOptions): ByteStream {
  const { member } = options;
  const plain = (name: string): string => name.replace(/^\.\//, '');
  const names: string[] = [];
  const traces: string[] = [];
  const remember = (list: string[], name: string): void =>
    void (list.length <= MAX_NAMES_SHOWN && list.push(plain(name)));

  for await (const { name, bytes } of tarMembers(archive)) {
    remember(names, name);
    if (member !== undefined) {
      if (plain(name) === plain(member)) return yield* bytes;
      continue;
    }
    const { head, stream } = await peek(bytes, HEAD_BYTES);
    const start = { bytes: head.subarray(0, HEAD_BYTES), isWhole: head.length < HEAD_BYTES };
    if (!compressionOf(head) && !isChunkedZip(head) && !isTrace(start, options)) continue;
    remember(traces, name);
    if (traces.length === 1) yield* stream;
  }

  if (traces.length > 1)
    throw new InputError('archive-has-several-traces', 'It is an archive of several traces.', {
      members: listed(traces),
    });
  if (traces.length === 1) return;
  const lack = member === undefined ? 'no trace in a known format' : `no member "${member}"`;
  throw new InputError(
    'no-such-member',
    `The archive has ${lack}. Its members are: ${listed(names) || 'none'}.`,
    { member, members: listed(names) },
  );
}

function listed(names: string[]): string {
  const shown = names.slice(0, MAX_NAMES_SHOWN).map((name) => name.replace(/\p{C}/gu, '?'));
  return shown.join(', ') + (names.length > MAX_NAMES_SHOWN ? ', …' : '');
}
