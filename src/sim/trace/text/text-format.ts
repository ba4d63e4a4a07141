import { InputError } from '../../input-error.ts';
import { ChunkBuilder } from '../chunk-builder.ts';
import { CutShortError, type Head, type ReadOptions, type TraceFormat, type TraceReader } from '../format.ts';
import type { Radix } from './address-column.ts';
import { type Encoding, LineSplitter, textEncoding } from './line-splitter.ts';
import { Line, LineError, quoted } from './line.ts';
import { References } from './references.ts';

const MAX_TITLE_LINES = 20;
/** A trial of a format ends at this many lines that do not fit. */
const MAX_TRIAL_FAULTS = 40;
/** These would pass for comments. */
const SPREADSHEET_ERROR = /^"?#(N\/A|NAME\?|[A-Z/0]+!)/;

/** A text format, less what they all share: encodings, line ends, blank lines, comments, titles and radixes. */
export interface TextSyntax {
  readonly id: string;
  readonly title: string;
  /** The radix that the format prescribes for addresses without `0x`. */
  readonly radix?: Radix;
  readonly isBelowPrivate?: boolean;
  /** Records follow a header, so that any line above the header is a title. */
  readonly hasHeader?: boolean;
  /** A factor on the score, for a file that fits the format but is more likely in another. */
  plausibility?(trial: References): number;
  /** Returns the function that reads each line that has fields. It throws a `LineError` if it cannot. */
  start(references: References): (line: Line) => void;
}

export function textFormat(syntax: TextSyntax): TraceFormat {
  return {
    id: syntax.id,
    title: syntax.title,
    score(head) {
      const encoding = textEncoding(head.bytes);
      if (!encoding) return 0;
      const { references, records, faults } = trial(syntax, encoding, head);
      // A header with nothing below it that fits may be another format's title.
      if (references.isSigned) return records === 0 && syntax.hasHeader ? 0.95 : 1;
      const share = records / (records + faults);
      return share >= 0.5 ? share * (syntax.plausibility?.(references) ?? 1) : 0;
    },
    open(head, builder, options) {
      const encoding = textEncoding(head.bytes);
      if (!encoding)
        throw new InputError(
          'wrong-trace-format',
          `It is not text, so it cannot be read as ${syntax.title}.`,
          { format: syntax.title },
        );
      const reader = new TextReader(syntax, encoding, builder);
      reader.settleRadixes(trial(syntax, encoding, head).references, options);
      return reader;
    },
  };
}

/** Reads the head without keeping anything, and counts the lines that fit and those that do not. */
function trial(syntax: TextSyntax, encoding: Encoding, head: Head): TextReader {
  const reader = new TextReader(syntax, encoding, new ChunkBuilder(() => {}), MAX_TRIAL_FAULTS);
  try {
    reader.write(head.bytes);
    if (head.isWhole) reader.end();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return reader;
}

class TextReader implements TraceReader {
  readonly references: References;
  records = 0;
  faults = 0;

  private readonly syntax: TextSyntax;
  private readonly allowedFaults: number;
  private readonly splitter: LineSplitter;
  private readonly line = new Line();
  private readonly readLine: (line: Line) => void;
  private readonly titleLines: number[] = [];
  private isRadixAssumed = false;
  private isAtEnd = false;

  constructor(syntax: TextSyntax, encoding: Encoding, builder: ChunkBuilder, allowedFaults = 0) {
    this.syntax = syntax;
    this.allowedFaults = allowedFaults;
    this.references = new References(builder, syntax.isBelowPrivate ?? false);
    this.readLine = syntax.start(this.references);
    this.splitter = new LineSplitter(encoding, (bytes, start, end) => this.take(bytes, start, end));
  }

  get countsInstructions(): boolean {
    return this.references.countsInstructions;
  }

  get namesThreads(): boolean {
    return this.references.namesThreads;
  }

  settleRadixes(surveyed: References, options: ReadOptions): void {
    const evident = surveyed.addresses.evidentRadix();
    const prescribed = this.syntax.radix;
    const radix = options.radix ?? evident ?? prescribed ?? 10;
    // Digits alone fit a decimal format, but they are unusual in a hexadecimal one.
    const isAsPrescribed = radix === prescribed && (radix === 10 || evident === 16);
    this.isRadixAssumed = options.radix === undefined && !isAsPrescribed;
    this.references.addresses.radix = radix;
    this.references.pcs.radix =
      surveyed.pcs.evidentRadix() ?? (surveyed.addresses.hasBareValues ? radix : 10);
  }

  assumptions(): string[] {
    const { addresses, notes, hasNonZeroAddress } = this.references;
    const sentences = [...notes];
    if (this.isRadixAssumed && addresses.hasBareValues) {
      const [name, other] = addresses.radix === 16 ? ['hexadecimal', 10] : ['decimal', 16];
      sentences.push(
        `Addresses without 0x are read as ${name}; --address-radix ${other} changes that, or “Read as…” in the workbench.`,
      );
    }
    if (this.titleLines.length > 0) {
      const lines = this.titleLines.length === 1 ? 'Line # is' : 'Lines # are';
      sentences.push(`${lines.replace('#', this.titleLines.join(', '))} skipped as a title.`);
    }
    if (!hasNonZeroAddress) sentences.push('Every address in the trace is zero: its tracer may be at fault.');
    return sentences;
  }

  write(bytes: Uint8Array): void {
    this.splitter.write(bytes);
  }

  end(): void {
    this.isAtEnd = true;
    this.splitter.end();
  }

  private take(bytes: Uint8Array, start: number, end: number): void {
    const { line, references } = this;
    line.load(bytes, start, end);
    if (line.fieldCount === 0) {
      if (SPREADSHEET_ERROR.test(line.wholeText()))
        this.reject(new LineError("it begins with a spreadsheet's error value"));
      return;
    }
    const before = references.added;
    try {
      this.readLine(line);
      if (references.added > before) this.records++;
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      this.reject(error);
    }
  }

  private reject({ message: cause, code }: LineError): void {
    const { lineNumber } = this.splitter;
    if (this.isTitle()) {
      this.titleLines.push(lineNumber);
    } else if (++this.faults > this.allowedFaults) {
      const text = quoted(this.line.wholeText());
      if (this.isAtEnd && this.records > 0)
        throw new CutShortError(`line ${lineNumber}, its last, is unfinished (${text})`);
      throw new InputError(
        code,
        `Cannot read line ${lineNumber} (${text}) as ${this.syntax.title}: ${cause}.`,
        { line: lineNumber, text, format: this.syntax.title },
      );
    }
  }

  /** Prose above the first record. A first record with a fault in it is not prose. */
  private isTitle(): boolean {
    if (this.records > 0 || this.titleLines.length === MAX_TITLE_LINES) return false;
    if (this.syntax.hasHeader) return !this.references.isSigned;
    const fields = this.line
      .wholeText()
      .split(/[\s,;:"]+/)
      .filter(Boolean);
    const words = fields.filter((field) => !/^(.$|\d|[\da-f]+$)/i.test(field));
    return (
      words.length >= 2 ||
      words.length === fields.length ||
      (words[0] === fields[0] && !fields.some(isAddress))
    );
  }
}

function isAddress(field: string): boolean {
  return /^(0x|[\da-f]{5,}$)/i.test(field);
}
