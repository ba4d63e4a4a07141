import { InputError } from '../../input-error.ts';
import { CutShortError, type FirstLine } from '../format.ts';
import { type Encoding, LineSplitter } from './line-splitter.ts';
import { Line, LineError, printable, quoted } from './line.ts';
import { FETCH } from './operations.ts';
import type { References } from './references.ts';
import type { Sample } from './sample.ts';
import type { TextSyntax } from './text-format.ts';

const MAX_TITLE_LINES = 20;
/** A trial of a format ends at this many lines that do not fit, or at this many more than do. */
const MAX_TRIAL_FAULTS = 40;
const MAX_TRIAL_LEAD = 3;
export const SHOWN_RECORDS = 5;
const SHOWN_OTHER_LINES = 3;
/** These would pass for comments. */
const SPREADSHEET_ERROR = /^"?#(N\/A|NAME\?|[A-Z/0]+!)/;

export interface Remark {
  readonly number: number;
  readonly text: string;
}

/** Takes a text's lines through one format: in a trial, which fills a sample and bears with faults, or for good. */
export class TextReader {
  readonly references: References;
  /** Lines that fit the format, those of them that were references, and lines that did not fit. */
  lines = 0;
  records = 0;
  faults = 0;
  /** The prose above the first record, and the last comment there. */
  readonly titles: (Remark & { readonly error: LineError })[] = [];
  comment?: Remark;
  readonly firstLines: FirstLine[] = [];

  private readonly syntax: TextSyntax;
  private readonly sample?: Sample;
  private readonly splitter: LineSplitter;
  private readonly line = new Line();
  private readonly readLine: (line: Line) => void;
  private isAtEnd = false;

  constructor(syntax: TextSyntax, encoding: Encoding, references: References, sample?: Sample) {
    this.syntax = syntax;
    this.references = references;
    this.sample = sample;
    this.readLine = syntax.start(references);
    this.splitter = new LineSplitter(encoding, (bytes, start, end) => this.take(bytes, start, end));
  }

  write(bytes: Uint8Array): void {
    this.splitter.write(bytes);
  }

  end(): void {
    this.isAtEnd = true;
    this.splitter.end();
    const title = this.titles.at(-1);
    if (this.lines === 0 && title) throw this.unreadable(title, title.error);
  }

  private take(bytes: Uint8Array, start: number, end: number): void {
    const { line, references } = this;
    line.load(bytes, start, end);
    if (line.fieldCount === 0 && !this.opensComment()) return;
    const before = references.added;
    references.story = !this.sample && this.records < SHOWN_RECORDS ? [] : undefined;
    try {
      this.readLine(line);
    } catch (error) {
      if (!(error instanceof LineError)) throw error;
      return this.reject(error);
    }
    const isRecord = references.added > before;
    if (isRecord || !line.isComment) this.lines++;
    if (references.story && (isRecord || !line.isComment)) this.show(references.story.join('; '));
    if (!isRecord) return;
    this.records++;
    if (references.operation === FETCH) this.sample?.addFetch(line, references.addressField);
    else this.sample?.addRow(line);
  }

  /** Whether the format has a use for a line without fields. */
  private opensComment(): boolean {
    const { line, syntax } = this;
    const text = line.wholeText();
    if (SPREADSHEET_ERROR.test(text)) {
      this.reject(new LineError("it begins with a spreadsheet's error value"));
      return false;
    }
    const isAbove = this.records === 0;
    if (!(isAbove || syntax.readsComments) || !line.openComment()) return false;
    if (isAbove) this.comment = { number: this.splitter.lineNumber, text: line.wholeText() };
    return syntax.readsComments || syntax.hasHeader === true;
  }

  private show(meaning: string): void {
    if (meaning === '' && this.firstLines.length >= SHOWN_OTHER_LINES + this.records) return;
    const text = printable(`${this.line.isComment ? '# ' : ''}${this.line.wholeText()}`);
    const other = this.syntax.hasHeader && this.records === 0 ? 'header' : 'no reference';
    this.firstLines.push({ number: this.splitter.lineNumber, text, meaning: meaning || other });
  }

  private reject(error: LineError): void {
    const place = { number: this.splitter.lineNumber, text: this.line.wholeText() };
    if (this.isTitle(place.text)) {
      this.titles.push({ ...place, error });
      if (this.firstLines.length < SHOWN_OTHER_LINES) this.show('skipped');
    } else if (++this.faults > (this.sample ? Math.min(this.lines + MAX_TRIAL_LEAD, MAX_TRIAL_FAULTS) : 0)) {
      if (this.isAtEnd && this.records > 0)
        throw new CutShortError(`line ${place.number}, its last, is unfinished (${quoted(place.text)})`);
      throw this.unreadable(place, error);
    }
  }

  private unreadable({ number, text }: Remark, { message, code }: LineError): InputError {
    const { title } = this.syntax;
    return new InputError(code, `Cannot read line ${number} (${quoted(text)}) as ${title}: ${message}.`, {
      line: number,
      text: quoted(text),
      format: title,
    });
  }

  /** Prose above the first record. A first record with a fault in it is not prose. */
  private isTitle(text: string): boolean {
    if (this.records > 0 || this.titles.length === MAX_TITLE_LINES) return false;
    if (this.syntax.hasHeader && (this.references.isSigned || this.references.columns.length === 0))
      return !this.references.isSigned;
    const fields = text.split(/[\s,;:"]+/).filter(Boolean);
    const words = fields.filter((field) => !/^(.$|\d|[\da-f]+$)/i.test(field));
    return (
      words.length >= (fields.some((field) => /^0x/i.test(field)) ? 3 : 2) ||
      words.length === fields.length ||
      (words[0] === fields[0] && !fields.some(isAddress))
    );
  }
}

function isAddress(field: string): boolean {
  return /^(0x|[\da-f]{5,}$)/i.test(field);
}
