/** Where a ChampSim record keeps its fields. The PC is at 0, the two flags at 8, the written registers at 10. */
export interface RecordLayout {
  readonly bytes: number;
  /** The number of written registers, and of store addresses. */
  readonly destinations: number;
  /** Four load addresses follow the stores. */
  readonly storesAt: number;
}

export const STANDARD_LAYOUT: RecordLayout = { bytes: 64, destinations: 2, storesAt: 16 };
export const CLOUDSUITE_LAYOUT: RecordLayout = { bytes: 96, destinations: 4, storesAt: 24 };

const LARGEST_GUESSED_RECORD_BYTES = 512;
/** PCs this close are taken to be of neighbouring instructions. */
const NEIGHBOUR_BYTES = 64;

/** The format has no header, so only the look of the bytes shows whether they are records of this size. */
export function holdsRecords(bytes: Uint8Array, layout: RecordLayout): boolean {
  const size = layout.bytes;
  const starts = recordStarts(bytes, size);
  if (starts.length === 0 || starts.some((at) => bytes[at + 8] > 1 || bytes[at + 9] > 1)) return false;
  if (isCrowded(bytes, starts, layout)) return false;
  if (layout === CLOUDSUITE_LAYOUT && isPaddedStandard(bytes, starts)) return false;
  if (hasPcs(bytes, size)) return !hasPcsBetween(bytes, size);

  const withPc = starts.filter((at) => !isBlank(bytes, at, 8));
  const used = starts.filter((at) => !isBlank(bytes, at, size));
  if (used.length === 0 || isEveryNth(withPc, size) || isEveryNth(used, size)) return false;
  // Records of another size slide through the columns, so that parts of a supposed record look alike.
  const contrast = columnContrast(bytes, size);
  return divisions(size).every((part) => contrast > 1.2 * columnContrast(bytes, part));
}

/** Whether nearly every record has a PC. */
export function hasPcs(bytes: Uint8Array, size: number): boolean {
  return share(recordStarts(bytes, size), (at) => !isBlank(bytes, at, 8)) >= 0.9;
}

/** The shortest stride at which the bytes read as a program's successive PCs. */
export function guessRecordBytes(bytes: Uint8Array): number | undefined {
  for (let size = 8; size <= LARGEST_GUESSED_RECORD_BYTES; size++) {
    const starts = recordStarts(bytes, size).slice(1, 512);
    const isNext = (at: number): boolean =>
      areNeighbours(bytes, at - size, at) && bytes[at - size] !== bytes[at];
    if (starts.length >= 8 && share(starts, isNext) > 0.6) return size;
  }
  return undefined;
}

/** Smaller records that divide the size put a true PC at every record's start, and more in between. */
function hasPcsBetween(bytes: Uint8Array, size: number): boolean {
  const starts = recordStarts(bytes, size);
  if (starts.length < 16) return false;
  return divisions(size).some((part) => share(starts, (at) => areNeighbours(bytes, at, at + part)) > 0.4);
}

/** Hardly an instruction has a second store or a third load, but in other data those words are as full as any. */
function isCrowded(bytes: Uint8Array, starts: number[], { storesAt, destinations }: RecordLayout): boolean {
  const thirdLoadAt = storesAt + 8 * (destinations + 2);
  const isFull = (at: number): boolean =>
    !isBlank(bytes, at + storesAt + 8, 8 * (destinations - 1)) || !isBlank(bytes, at + thirdLoadAt, 16);
  return starts.length >= 4 && share(starts, isFull) > 0.5;
}

/** A standard record keeps its first load where the CloudSuite form has its second store, which is the rarer. */
function isPaddedStandard(bytes: Uint8Array, starts: number[]): boolean {
  const use = (slot: number): number =>
    share(starts, (at) => !isBlank(bytes, at + CLOUDSUITE_LAYOUT.storesAt + 8 * slot, 8));
  return use(1) > use(0) + use(CLOUDSUITE_LAYOUT.destinations);
}

function divisions(size: number): number[] {
  return [size / 2, size / 3].filter(Number.isInteger);
}

/** Larger records that are a multiple of the size fill only every nth supposed record. */
function isEveryNth(starts: number[], size: number): boolean {
  if (starts.length < 16) return false;
  const stride = starts[1] - starts[0];
  return stride > size && starts.every((at, index) => at === index * stride);
}

/** The variance, between the columns of a table this wide, of the share of bytes that are not zero. */
function columnContrast(bytes: Uint8Array, width: number): number {
  const starts = recordStarts(bytes, width);
  const shares = Array.from({ length: width }, (_, column) =>
    share(starts, (at) => bytes[at + column] !== 0),
  );
  const mean = shares.reduce((sum, value) => sum + value) / width;
  return shares.reduce((sum, value) => sum + (value - mean) ** 2, 0) / width;
}

function areNeighbours(bytes: Uint8Array, first: number, second: number): boolean {
  for (let byte = 2; byte < 8; byte++) if (bytes[first + byte] !== bytes[second + byte]) return false;
  const distance = bytes[first] - bytes[second] + 256 * (bytes[first + 1] - bytes[second + 1]);
  return Math.abs(distance) <= NEIGHBOUR_BYTES && !isBlank(bytes, first + 1, 7);
}

function isBlank(bytes: Uint8Array, start: number, length: number): boolean {
  for (let at = start; at < start + length; at++) if (bytes[at] !== 0) return false;
  return true;
}

function recordStarts(bytes: Uint8Array, size: number): number[] {
  return Array.from({ length: Math.floor(bytes.length / size) }, (_, index) => index * size);
}

function share(starts: number[], holds: (start: number) => boolean): number {
  return starts.filter(holds).length / starts.length;
}
