import { readStream, unpackedBytes } from './stream-file.ts';

export type StreamOpener = () => Iterator<Int32Array>;

interface HeldStream {
  readonly sizeBytes: number;
  readonly segments: readonly Int32Array[];
}

/** The filtered streams that a worker used last, within a budget. Any other is read a segment at a time. */
export class StreamCache {
  private readonly budgetBytes: number;
  /** The least recently used first. */
  private readonly held = new Map<string, HeldStream>();

  constructor(budgetBytes: number) {
    this.budgetBytes = budgetBytes;
  }

  get heldBytes(): number {
    return [...this.held.values()].reduce((total, stream) => total + stream.sizeBytes, 0);
  }

  /** The streams of one run. None of them is dropped to make room for another. */
  open(paths: readonly string[]): StreamOpener[] {
    const inUse = new Set(paths);
    for (const path of inUse) this.hold(path, inUse);
    return paths.map((path) => {
      const stream = this.held.get(path);
      return stream ? () => stream.segments.values() : () => readStream(path);
    });
  }

  private hold(path: string, inUse: ReadonlySet<string>): void {
    const known = this.held.get(path);
    if (known) {
      this.held.delete(path);
      this.held.set(path, known);
      return;
    }
    const sizeBytes = unpackedBytes(path);
    if (sizeBytes > this.budgetBytes) return;
    const fits = (): boolean => this.heldBytes + sizeBytes <= this.budgetBytes;
    for (const other of this.held.keys()) if (!fits() && !inUse.has(other)) this.held.delete(other);
    if (fits()) this.held.set(path, { sizeBytes, segments: [...readStream(path)] });
  }
}
