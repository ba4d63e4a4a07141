import { InputError } from '../../input-error.ts';
import type { ChunkBuilder } from '../chunk-builder.ts';
import { STEP_STARTS_BLOCK, STEP_STARTS_KERNEL, STEP_STARTS_WARP, STEP_SYNTHETIC } from '../chunk.ts';
import { CutShortError, type Head, MARKED, type TraceFormat, type TraceReader } from '../format.ts';
import { type Encoding, LineSplitter, textEncoding } from '../text/line-splitter.ts';
import { Line, LineError, quoted } from '../text/line.ts';
import { InstructionReader, type KernelLayout, WARP_LANES } from './accel-sim-instruction.ts';

const TITLE = "Accel-Sim's GPU kernels";
const NEWEST_VERSION = 6;
const MAX_BLOCK_THREADS = 1024;
const MAX_TITLE_LINES = 20;
const HEADER_SEARCH_BYTES = 16384;
const CODE_BYTES_PER_KERNEL = 1 << 20;

// Waybench's own header lines. Accel-Sim passes over those that it does not know.
/** Marks a generated kernel. */
export const SYNTHETIC_KEY = 'waybench synthetic';
/** Comes before each of the files that a list of kernels joins, so that an error can name its file and line. */
export const FILE_KEY = 'waybench file';

export const accelSim: TraceFormat = {
  id: 'accel-sim',
  title: TITLE,
  assess: (head) => (isMarked(head) ? { rank: MARKED } : undefined),
  open(head, builder) {
    const encoding = textEncoding(head.bytes);
    if ((encoding?.unitBytes ?? 1) === 1 && head.bytes.includes(0) && isMarked(head)) {
      throw new InputError(
        'trace-damaged',
        "It is damaged, or in Accel-Sim's binary .tracez form. Post-process with --text for a .traceg.",
      );
    }
    if (!encoding)
      throw new InputError('wrong-trace-format', `It is not text, so it cannot be read as ${TITLE}.`, {
        format: TITLE,
      });
    return new KernelReader(encoding, builder);
  },
};

/** Without its zeros, UTF-16 reads as ASCII. */
function isMarked({ bytes }: Head): boolean {
  const start = String.fromCharCode(...bytes.subarray(0, HEADER_SEARCH_BYTES).filter((byte) => byte !== 0));
  return /^\W*-(kernel\s+name|kernel\s+id|waybench file)\s*=/im.test(start);
}

class Kernel implements KernelLayout {
  version = 0;
  hasLineNumbers = false;
  codeBase = CODE_BYTES_PER_KERNEL;
  sharedBase = 0;
  localBase = 0;
  gridBlocks = 0;
  blockWarps = MAX_BLOCK_THREADS / WARP_LANES;
  blocksRead = 0;
}

/** One kernel or several in a row: a header, then each thread block with each of its warps' instructions. */
class KernelReader implements TraceReader {
  readonly countsInstructions = true;
  readonly namesThreads = false;
  private readonly splitter: LineSplitter;
  private readonly line = new Line();
  private readonly instructions: InstructionReader;
  private readonly notes = new Set<string>();
  private readonly codeBases = new Map<string, number>();
  private kernel: Kernel | undefined;
  private file = { name: '', linesBefore: 0 };
  /** The warps that the open block has had. */
  private warps: Set<number> | undefined;
  /** The open warp's instructions still to come, once its `insts` line has been read. */
  private left = 0;
  private awaitsCount = false;
  /** The flags of the next step. */
  private starts = 0;
  private isAtEnd = false;

  constructor(encoding: Encoding, builder: ChunkBuilder) {
    this.instructions = new InstructionReader(builder, this.line);
    this.splitter = new LineSplitter(encoding, (bytes, start, end) => this.take(bytes, start, end));
  }

  assumptions(): string[] {
    return [...this.notes, ...this.instructions.notes()];
  }

  write(bytes: Uint8Array): void {
    this.splitter.write(bytes);
  }

  end(): void {
    this.isAtEnd = true;
    this.splitter.end();
    this.endKernel();
  }

  private take(bytes: Uint8Array, start: number, end: number): void {
    const { line } = this;
    line.load(bytes, start, end);
    try {
      if (this.left > 0 && line.fieldCount > 4 && line.isNumber(0)) {
        // A last line without its line end may have lost the end of an address.
        if (this.isAtEnd) throw new LineError('it has no line end');
        this.instructions.read(this.kernel!, this.starts);
        this.starts = 0;
        this.left--;
      } else if (start < end) this.readStructure(line.wholeText());
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      const { name, linesBefore } = this.file;
      const place = `line ${this.splitter.lineNumber - linesBefore}${name && ` of ${name}`}`;
      const text = quoted(line.wholeText());
      if (this.isAtEnd && this.warps) throw new CutShortError(`${place}, its last, is unfinished (${text})`);
      throw new InputError(
        'trace-line-unreadable',
        `Cannot read ${place} (${text}) as ${TITLE}: ${error.message}.`,
        { text, format: TITLE },
      );
    }
  }

  private readStructure(text: string): void {
    const [, marker] = /^#(BEGIN|END)_TB\b/i.exec(text) ?? [];
    if (marker) return marker.toUpperCase() === 'BEGIN' ? this.beginBlock() : this.endBlock();
    if (this.line.fieldCount === 0) return;
    const [, dash, words, rest] = /^(-?)([a-z][\w\s]*)=(.*)$/i.exec(text) ?? [];
    if (words === undefined) return this.readStray();
    const key = words.trim().toLowerCase().replace(/\s+/g, ' ');
    const value = rest.replace(/\s(#|\/\/).*/, '').trim();
    if (dash) this.readHeader(key, value);
    else this.readBlockLine(key, value);
  }

  private readStray(): void {
    const { lineNumber } = this.splitter;
    if (!this.kernel && lineNumber <= MAX_TITLE_LINES && !this.line.isNumber(0)) {
      return void this.notes.add('The lines above the header are skipped as a title.');
    }
    if (this.left > 0)
      throw new LineError('it is not of the form "PC mask destinations opcode sources width"');
    if (this.warps) throw new LineError('its warp has more instructions than its "insts" line gives');
    const isRaw = this.kernel?.blocksRead === 0 && this.line.isNumber(0);
    const advice =
      ". A .trace file must go through Accel-Sim's post-traces-processing, which writes a .traceg";
    throw new LineError(`it is outside any thread block${isRaw ? advice : ''}`);
  }

  private readHeader(key: string, value: string): void {
    if (key === FILE_KEY) {
      this.endKernel();
      this.file = { name: value, linesBefore: this.splitter.lineNumber };
      return;
    }
    if (this.warps) throw new LineError('the thread block above it has no #END_TB');
    if (this.kernel && this.kernel.blocksRead > 0) this.endKernel();
    if (!this.kernel) this.starts = STEP_STARTS_KERNEL;
    const kernel = (this.kernel ??= new Kernel());
    switch (key) {
      case 'kernel name':
        if (!this.codeBases.has(value))
          this.codeBases.set(value, (this.codeBases.size + 1) * CODE_BYTES_PER_KERNEL);
        kernel.codeBase = this.codeBases.get(value)!;
        break;
      case 'grid dim':
        kernel.gridBlocks = volume(value);
        break;
      case 'block dim':
        if (volume(value) > MAX_BLOCK_THREADS)
          throw new LineError(`a block has at most ${MAX_BLOCK_THREADS} threads`);
        kernel.blockWarps = Math.ceil(volume(value) / WARP_LANES);
        break;
      case 'accelsim tracer version':
        kernel.version = wholeNumber(value.replace(/\.\d+$/, ''));
        if (kernel.version > NEWEST_VERSION)
          throw new LineError(`only versions up to ${NEWEST_VERSION} are known`);
        break;
      case 'enable lineinfo':
        kernel.hasLineNumbers = wholeNumber(value) > 0;
        break;
      case 'shmem base_addr':
        kernel.sharedBase = address(value);
        break;
      case 'local mem base_addr':
        kernel.localBase = address(value);
        break;
      case SYNTHETIC_KEY:
        this.starts |= STEP_SYNTHETIC;
        this.notes.add(
          `The trace is synthetic: a generator wrote it (${quoted(value).slice(1, -1)}), and no program ran.`,
        );
    }
  }

  private readBlockLine(key: string, value: string): void {
    const { warps, kernel } = this;
    if (!warps || !kernel) throw new LineError('it is outside any thread block');
    if (key === 'insts') {
      if (!this.awaitsCount) throw new LineError('it does not follow a "warp" line');
      this.left = wholeNumber(value);
      this.awaitsCount = false;
      return;
    }
    this.endWarp();
    if (key === 'thread block' || key.startsWith('cluster ')) return;
    if (key !== 'warp') throw new LineError(`${quoted(key)} is not "thread block", "warp" or "insts"`);
    const warp = wholeNumber(value);
    if (warp >= kernel.blockWarps)
      throw new LineError(`a block of this kernel has warps 0 to ${kernel.blockWarps - 1}`);
    if (warps.has(warp)) throw new LineError('the thread block has had this warp already');
    warps.add(warp);
    this.awaitsCount = true;
    this.starts |= STEP_STARTS_WARP;
  }

  private beginBlock(): void {
    if (!this.kernel) throw new LineError('no header, such as "-kernel name = …", comes before it');
    if (this.warps) throw new LineError('the thread block above it has no #END_TB');
    this.warps = new Set();
    this.starts |= STEP_STARTS_BLOCK;
  }

  private endWarp(): void {
    if (this.awaitsCount) throw new LineError('the warp above it has no "insts" line');
    if (this.left > 0) throw new LineError(`the warp above it lacks ${this.left} of its instructions`);
  }

  private endBlock(): void {
    if (!this.warps) throw new LineError('it has no #BEGIN_TB');
    this.endWarp();
    this.warps = undefined;
    this.kernel!.blocksRead++;
  }

  private endKernel(): void {
    const { kernel, file } = this;
    if (this.warps) throw new CutShortError(`${file.name || 'it'} stops inside a thread block`);
    if (kernel && kernel.blocksRead < kernel.gridBlocks) {
      this.notes.add(
        'A kernel has fewer thread blocks than its grid: it was traced in part, or the file is cut short.',
      );
    }
    this.kernel = undefined;
  }
}

function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new LineError(`${quoted(text)} is not a whole number`);
  return Number(text);
}

function address(text: string): number {
  if (!/^(0x)?[\da-f]{1,16}$/i.test(text)) throw new LineError(`${quoted(text)} is not an address`);
  return parseInt(text, 16);
}

function volume(text: string): number {
  const sides = /^\(\s*(\d+)\s*,\s*(\d+)\s*,\s*(\d+)\s*\)$/.exec(text);
  if (!sides) throw new LineError(`${quoted(text)} is not of the form "(x,y,z)"`);
  return sides.slice(1).reduce((product, side) => product * Number(side), 1);
}
