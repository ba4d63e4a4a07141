import { approximateBytes, formatDuration } from './quantity.ts';

/** An estimate, made before a run starts. */
export interface RunCost {
  readonly seconds: number;
  /** What it will add to the store. */
  readonly diskBytes: number;
  /** On the store's disk, if the system says. */
  readonly freeBytes: number | null;
  /** The store's, if it has one. */
  readonly limitBytes: number | null;
}

const LONG_SECONDS = 10;
const MUCH_BYTES = 2 ** 30;
/** Less is written so soon that a full disk may as well be met. */
const NOTABLE_BYTES = 4 * 2 ** 20;

export function isLong({ seconds, diskBytes }: RunCost): boolean {
  return seconds >= LONG_SECONDS || diskBytes >= MUCH_BYTES;
}

/** Such as "about 12 min and 3.1 GiB of disk". */
export function costText({ seconds, diskBytes }: RunCost): string {
  const disk = diskBytes >= NOTABLE_BYTES ? ` and ${roughBytes(diskBytes)} of disk` : '';
  return `about ${roughDuration(seconds)}${disk}`;
}

export function diskShortage({ diskBytes, freeBytes }: RunCost): string | undefined {
  if (diskBytes < NOTABLE_BYTES || freeBytes === null || diskBytes <= freeBytes) return undefined;
  return `The run needs about ${roughBytes(diskBytes)} for imported traces and filtered streams, and the data folder's disk has ${approximateBytes(freeBytes)} free.`;
}

export function limitNotice({ diskBytes, limitBytes }: RunCost): string | undefined {
  if (diskBytes < NOTABLE_BYTES || limitBytes === null || diskBytes <= limitBytes) return undefined;
  return `The run needs more than the store's limit of ${approximateBytes(limitBytes)}, so the store will pass that until the run ends.`;
}

/** An estimate, so without figures that flicker. */
export function roughDuration(seconds: number): string {
  if (seconds < 60) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 3570 ? `${Math.round(seconds / 60)} min` : formatDuration(Math.max(seconds, 3600));
}

function roughBytes(bytes: number): string {
  return approximateBytes(bytes).replace(/^[\d.]+/, (figure) =>
    String(Number(Number(figure).toPrecision(2))),
  );
}
