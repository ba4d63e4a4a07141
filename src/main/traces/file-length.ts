import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { xzUnpackedBytes } from './xz-index.ts';

/** Compressed ChampSim traces have between 1 and 20. */
const GUESSED_INSTRUCTIONS_A_PACKED_BYTE = 4;
const RECORD_BYTES: Readonly<Record<string, number>> = { champsim: 64, cloudsuite: 96 };
const TEXT_BYTES_AN_INSTRUCTION = 20;

interface Lengths {
  readonly fileBytes: number;
  /** Where the file shows it without being unpacked: if it is raw, or in xz. */
  readonly unpackedBytes?: number;
  readonly isText?: boolean;
}

/** Of ChampSim's records, which all have one length. `packing` is what an import found. */
export function exactInstructions(
  path: string,
  format: string,
  packing: readonly string[],
): number | undefined {
  const { fileBytes, unpackedBytes = NaN } = lengthsOf(path);
  const count = ({ '': fileBytes, xz: unpackedBytes }[packing.join()] ?? NaN) / RECORD_BYTES[format];
  return Number.isInteger(count) ? count : undefined;
}

/** For estimates alone, until a file has been read. */
export function guessLength(path: string | undefined): { instructions: number; fileBytes: number } {
  const { fileBytes, unpackedBytes, isText } = lengthsOf(path);
  const instructions =
    unpackedBytes === undefined
      ? fileBytes * GUESSED_INSTRUCTIONS_A_PACKED_BYTE
      : unpackedBytes / (isText ? TEXT_BYTES_AN_INSTRUCTION : RECORD_BYTES.champsim);
  return { instructions: Math.max(1, Math.floor(instructions)), fileBytes };
}

function lengthsOf(path: string | undefined): Lengths {
  let descriptor: number | undefined;
  try {
    // Opening a named pipe would wait for its writer.
    if (!path || !statSync(path).isFile()) return { fileBytes: 0 };
    descriptor = openSync(path, 'r');
    const fileBytes = fstatSync(descriptor).size;
    const buffer = Buffer.alloc(256);
    const head = buffer.toString('latin1', 0, readSync(descriptor, buffer));
    if (head.startsWith('\xfd7zXZ'))
      return { fileBytes, unpackedBytes: xzUnpackedBytes(descriptor, fileBytes) };
    const isText = /^[\s -~]*$/.test(head);
    // Packed data has few zeros, and records are mostly zeros.
    const isRaw = isText || head.split('\0').length > head.length / 2;
    return { fileBytes, unpackedBytes: isRaw ? fileBytes : undefined, isText };
  } catch {
    // The import will say why it cannot be read.
    return { fileBytes: 0 };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}
