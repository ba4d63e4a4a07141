import { InputError } from '../../input-error.ts';
import type { ChunkBuilder } from '../chunk-builder.ts';
import {
  type Fit,
  type Head,
  MARKED,
  type ReadOptions,
  SHAPED,
  type TraceFormat,
  type TraceReader,
} from '../format.ts';
import type { Radix } from './address-column.ts';
import { contradicts, namesColumns } from './columns.ts';
import { areSizes, doubtAddresses, doubtPcs, hasFewFetches } from './doubts.ts';
import { type Encoding, textEncoding } from './line-splitter.ts';
import { type Line, quoted } from './line.ts';
import { type Conventions, References } from './references.ts';
import { Sample } from './sample.ts';
import { TextReader } from './text-reader.ts';

/** A text format, less what they all share: encodings, line ends, comments, titles, radixes and the common doubts. */
export interface TextSyntax {
  readonly id: string;
  readonly title: string;
  /** The radix that the format prescribes for addresses without `0x`. */
  readonly radix?: Radix;
  readonly isBelowPrivate?: boolean;
  /** `SHAPED` unless given. */
  readonly rank?: number;
  /** Records follow a header, so that any line above the header is a title. It may be in a comment. */
  readonly hasHeader?: boolean;
  /** What follows a `#` is a line like any other. */
  readonly readsComments?: boolean;
  /** Why a file that has the format's shape is probably something else, as a clause. See doubts.ts. */
  doubt?(sample: Sample, counts: { readonly lines: number; readonly records: number }): string | undefined;
  /** Returns the function that reads each line that has fields. It throws a `LineError` if it cannot. */
  start(references: References): (line: Line) => void;
}

export function textFormat(syntax: TextSyntax): TraceFormat {
  return {
    id: syntax.id,
    title: syntax.title,
    assess(head, options) {
      const encoding = textEncoding(head.bytes);
      return encoding && new Trial(syntax, encoding, head, options).fit();
    },
    open(head, builder, options) {
      const encoding = textEncoding(head.bytes);
      if (encoding) return new Trial(syntax, encoding, head, options).open(builder);
      throw new InputError('wrong-trace-format', `It is not text, so it cannot be read as ${syntax.title}.`, {
        format: syntax.title,
      });
    },
  };
}

/** A warning is stored, and shown by every host. */
const changedBy = (flags: string): string => `${flags} changes that, or "Read as" in the workbench.`;

/** Reads the head without keeping anything, to judge the reading and to settle its conventions. */
class Trial {
  private readonly syntax: TextSyntax;
  private readonly encoding: Encoding;
  private readonly options: ReadOptions;
  private readonly sample = new Sample();
  private readonly reader: TextReader;
  private readonly conventions: Conventions;

  constructor(syntax: TextSyntax, encoding: Encoding, head: Head, options: ReadOptions) {
    this.syntax = syntax;
    this.encoding = encoding;
    this.options = options;
    const { sample } = this;
    const references = new References();
    this.reader = new TextReader(syntax, encoding, references, sample);
    try {
      this.reader.write(head.bytes);
      if (head.isWhole) this.reader.end();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }

    const radix = options.radix ?? references.addresses.evidentRadix() ?? syntax.radix ?? 10;
    const pcRadix = references.pcs.evidentRadix() ?? (references.addresses.hasBareValues ? radix : 10);
    const isBelowPrivate = options.belowPrivate ?? (syntax.isBelowPrivate || references.looksBelowPrivate);
    sample.roles = references.columns;
    sample.of('address').radix = sample.fetches.radix = radix;
    sample.of('pc').radix = pcRadix;
    const areFetchesRare = sample.fetches.length === 0 ? !head.isWhole : hasFewFetches(sample);
    this.conventions = {
      radix,
      pcRadix,
      isBelowPrivate,
      isLevelSaid: options.belowPrivate !== undefined,
      areFetchesLoads: isBelowPrivate || (areFetchesRare && !references.hasOwnCounts),
      survey: sample,
    };
  }

  fit(): Fit | undefined {
    const { lines, records, faults, references } = this.reader;
    // A header with nothing below it that fits may be another format's title.
    const isMarked = references.isSigned && (records > 0 || !this.syntax.hasHeader);
    if (isMarked) return { rank: MARKED };
    if (!references.isSigned && (records === 0 || lines < faults || !areSizes(this.sample.of('size'))))
      return undefined;
    const header = this.options.columns === undefined ? this.doubtHeader() : undefined;
    const reading = [references.columns, this.conventions.radix, references.operationCounts];
    return {
      rank: this.syntax.rank ?? SHAPED,
      lines: references.isSigned ? 0 : lines,
      reading: JSON.stringify(reading),
      doubt: records === 0 ? undefined : (header ?? this.doubtFetches() ?? this.doubtColumns()),
      isDoubtOfHeader: header !== undefined,
    };
  }

  open(builder: ChunkBuilder): TraceReader {
    const references = new References(builder, this.conventions);
    const reader = new TextReader(this.syntax, this.encoding, references);
    const ofHead = this.assumptions();
    return {
      get countsInstructions() {
        return references.countsInstructions;
      },
      get namesThreads() {
        return references.namesThreads;
      },
      get columns() {
        return references.columns;
      },
      firstLines: reader.firstLines,
      assumptions: () => [...this.readingNotes(reader), ...ofHead],
      write: (bytes) => reader.write(bytes),
      end: () => reader.end(),
    };
  }

  private doubtColumns(): string | undefined {
    const { sample } = this;
    return doubtAddresses(sample) ?? this.syntax.doubt?.(sample, this.reader) ?? doubtPcs(sample);
  }

  private doubtFetches(): string | undefined {
    const { fetches, rows } = this.sample;
    if (this.conventions.isBelowPrivate || !hasFewFetches(this.sample)) return undefined;
    return `it has ${fetches.length} fetches to ${rows} other references, too few for a program's instructions`;
  }

  private doubtHeader(): string | undefined {
    const { titles, comment } = this.reader;
    const { columns, roles } = this.sample;
    const header = titles.find(({ text }) => namesColumns(text, columns.length));
    if (header) return `line ${header.number} (${quoted(header.text)}) is a header that names no address`;
    if (this.syntax.readsComments || !comment || !contradicts(comment.text, roles, columns.length))
      return undefined;
    return `line ${comment.number} (${quoted(comment.text)}) names its columns, but not as a known format has them`;
  }

  /** What neither the file nor the user has said, and doubts that they have overruled. */
  private assumptions(): string[] {
    const { syntax, options, sample, conventions } = this;
    const { isSigned } = this.reader.references;
    const [level, otherLevel] = conventions.isBelowPrivate
      ? ['be recorded below the private caches', '--no-below-private']
      : ['pass through the private caches', '--below-private'];
    const isLevelKnown = conventions.isLevelSaid || (isSigned && !syntax.hasHeader);
    if (!isSigned && options.format === undefined && options.columns === undefined) {
      const reading = `It is read as ${syntax.title}`;
      return [
        isLevelKnown
          ? `${reading}; ${changedBy('--columns')}`
          : `${reading}, and assumed to ${level}; ${changedBy(`--columns or ${otherLevel}`)}`,
      ];
    }
    const doubt = sample.rows > 0 && this.doubtColumns();
    return [
      ...(doubt ? [`The trace may be misread: ${doubt}.`] : []),
      ...(isLevelKnown ? [] : [`It is assumed to ${level}; ${changedBy(otherLevel)}`]),
    ];
  }

  private readingNotes({ references, titles }: TextReader): string[] {
    const sentences = [...references.notes];
    const { radix } = this.conventions;
    // Digits alone fit a decimal format, but they are unusual in a hexadecimal one.
    const isEvident = radix === 10 || this.reader.references.addresses.evidentRadix() === 16;
    if (
      this.options.radix === undefined &&
      !(radix === this.syntax.radix && isEvident) &&
      references.addresses.hasBareValues
    ) {
      const [name, other] = radix === 16 ? ['hexadecimal', 10] : ['decimal', 16];
      sentences.push(`Addresses without 0x are read as ${name}; ${changedBy(`--address-radix ${other}`)}`);
    }
    if (titles.length > 0) {
      const numbers = titles.map(({ number }) => number).join(', ');
      const what = this.options.columns === undefined ? 'a title' : 'a title or a header';
      sentences.push(
        `${titles.length === 1 ? `Line ${numbers} is` : `Lines ${numbers} are`} skipped as ${what}.`,
      );
    }
    if (!references.hasNonZeroAddress)
      sentences.push('Every address in the trace is zero: its tracer may be at fault.');
    return sentences;
  }
}
