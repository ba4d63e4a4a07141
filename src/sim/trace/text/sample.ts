import type { Radix } from './address-column.ts';
import type { Role } from './columns.ts';
import { DIGIT_VALUES, type Line } from './line.ts';
import { TABLE_OPERATIONS } from './rows.ts';

const MAX_COLUMNS = 32;
// Only a value's low bits are kept, which a double holds exactly. They are enough to judge it by.
const HEX_DIGITS = 13;
const DECIMAL_LIMIT = 2 ** 48;
const STRETCH_ROWS = 32;
const PAGE_BYTES = 4096;
const LINE_BYTES = 64;

/** How the values of one column behave, over the head of a file. */
export class Column {
  /** Some value has `0x` or a letter. */
  isHex = false;
  isPrefixed = false;
  /** Of the values that are written as digits alone, where the column does not show it. */
  radix: Radix = 10;
  /** Fields that are no numbers, and those among them that are words for operations. */
  words = 0;
  operationWords = 0;

  private readonly asHex: number[] = [];
  private readonly asDecimal: number[] = [];

  add(line: Line, field: number): void {
    if (!line.isNumber(field)) {
      const digits = line.wholeDigits(field);
      if (digits !== undefined) return this.push(Number(digits), Number(digits));
      this.words++;
      if (this.words === this.operationWords + 1 && TABLE_OPERATIONS.find(line, field) !== 0)
        this.operationWords++;
      return;
    }
    const isPrefixed = line.hasHexPrefix(field);
    const end = line.ends[field];
    let hex = 0;
    let decimal = 0;
    for (let at = line.starts[field] + (isPrefixed ? 2 : 0); at < end; at++) {
      const digit = DIGIT_VALUES[line.bytes[at]];
      if (at >= end - HEX_DIGITS) hex = hex * 16 + digit;
      decimal = decimal * 10 + digit;
      if (decimal >= DECIMAL_LIMIT) decimal %= DECIMAL_LIMIT;
      if (digit > 9) this.isHex = true;
    }
    if (isPrefixed) this.isHex = this.isPrefixed = true;
    this.push(hex, decimal);
  }

  get values(): readonly number[] {
    return this.isHex || this.radix === 16 ? this.asHex : this.asDecimal;
  }

  get length(): number {
    return this.asHex.length;
  }

  /** Of the values; 0 if there are none. */
  share(holds: (value: number) => boolean): number {
    return this.values.filter(holds).length / Math.max(this.length, 1);
  }

  /** Of the differences from each value to the next. */
  shareOfSteps(holds: (step: number) => boolean): number {
    const { values } = this;
    return (
      values.filter((value, at) => at > 0 && holds(value - values[at - 1])).length /
      Math.max(this.length - 1, 1)
    );
  }

  every(holds: (value: number) => boolean): boolean {
    return this.share(holds) === 1;
  }

  distinct(unitBytes = 1): number {
    return new Set(this.values.map((value) => Math.floor(value / unitBytes))).size;
  }

  get lines(): number {
    return this.distinct(LINE_BYTES);
  }

  /** Most values lie in the first page, where a process has nothing. */
  get isSmall(): boolean {
    return this.share((value) => value < PAGE_BYTES) > 0.5;
  }

  get areDecimalLines(): boolean {
    return !this.isHex && this.asDecimal.every((value) => value % LINE_BYTES === 0);
  }

  /** Both 0 and 1, and nothing else. */
  get isFlag(): boolean {
    return this.every((value) => value <= 1) && this.distinct() === 2;
  }

  /** Most data is read and written in whole words. */
  get isAligned(): boolean {
    return this.share((value) => value % 4 === 0) > 0.5;
  }

  /** Step by step, or else over every longer stretch, as coarse times do, and those of several cores. */
  get rises(): boolean {
    const { values } = this;
    if (this.shareOfSteps((step) => step < 0) === 0 && this.shareOfSteps((step) => step > 0) > 0.5)
      return true;
    return (
      !this.isHex &&
      values.length > 2 * STRETCH_ROWS &&
      values.every((value, at) => at < STRETCH_ROWS || value > values[at - STRETCH_ROWS])
    );
  }

  get isClock(): boolean {
    return !this.isHex && this.rises && this.asDecimal[0] < 2 ** 32;
  }

  get holdsOperations(): boolean {
    return this.words > this.length && this.words === this.operationWords;
  }

  private push(hex: number, decimal: number): void {
    this.asHex.push(hex);
    this.asDecimal.push(decimal);
  }
}

/** The rows at the head of a file, by column. */
export class Sample {
  /** Without the rows that are fetches. */
  readonly columns: Column[] = [];
  /** The addresses of those rows. */
  readonly fetches = new Column();
  rows = 0;
  /** What a format took the columns for. */
  roles: readonly Role[] = [];

  addRow(line: Line): void {
    this.rows++;
    for (let field = 0; field < Math.min(line.fieldCount, MAX_COLUMNS); field++)
      (this.columns[field] ??= new Column()).add(line, field);
  }

  addFetch(line: Line, addressField: number): void {
    this.fetches.add(line, addressField);
  }

  /** An empty column where there is none. */
  at(field: number): Column {
    return this.columns[field] ?? new Column();
  }

  of(role: Role): Column {
    return this.at(this.roles.indexOf(role));
  }

  /** Such as "its PCs (column 1)". */
  name(role: Role, plural: string): string {
    return `its ${plural} (column ${this.roles.indexOf(role) + 1})`;
  }
}
