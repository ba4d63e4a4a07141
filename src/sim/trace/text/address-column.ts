import { DIGIT_VALUES, type Line, LineError, quoted } from './line.ts';

export type Radix = 10 | 16;

/** This many different hexadecimal addresses without one letter do not happen by chance. */
const CONVINCING_SAMPLE = 100;
const EXACT_DECIMAL_DIGITS = 15;

/** Reads the 64-bit values of one column. Until it has a radix it only surveys them, so that one can be chosen. */
export class AddressColumn {
  radix?: Radix;
  low = 0;
  high = 0;
  /** Some value other than zero was written without `0x`. */
  hasBareValues = false;

  private hasPrefixes = false;
  private hasLetters = false;
  private hasLeadingZeros = false;
  private hasFractions = false;
  private readonly sample = new Set<string>();

  read(line: Line, field: number): void {
    const isPrefixed = line.hasHexPrefix(field);
    const start = line.starts[field] + (isPrefixed ? 2 : 0);
    const end = line.ends[field];
    if (start === end || !line.isNumber(field)) return this.readOddity(line, field);

    if (this.radix === undefined) return this.survey(line, field, isPrefixed);
    if (isPrefixed || this.radix === 16) this.readHexadecimal(line, field, start, end);
    else this.readDecimal(line, field, start, end);
    if (!isPrefixed && (this.low | this.high) !== 0) this.hasBareValues = true;
  }

  /** The radix that the surveyed values show, if any. Read as hexadecimal, 13 digits lie above a process's 48 bits. */
  evidentRadix(): Radix | undefined {
    if (this.hasLetters || this.hasPrefixes) return 16;
    const values = [...this.sample];
    const areLines =
      values.length >= 4 &&
      values.every((text) => BigInt(text) % 64n === 0n) &&
      values.some((text) => !text.endsWith('0'));
    const isTooLong = values.some((text) => /^[1-9]\d{12}/.test(text));
    if (
      this.hasFractions ||
      values.length >= CONVINCING_SAMPLE ||
      (!this.hasLeadingZeros && (areLines || isTooLong))
    )
      return 10;
    return this.hasLeadingZeros ? 16 : undefined;
  }

  private survey(line: Line, field: number, isPrefixed: boolean): void {
    if (isPrefixed) this.hasPrefixes = true;
    if (isPrefixed || this.hasLetters) return;
    const text = line.text(field);
    if (/[1-9a-f]/i.test(text)) this.hasBareValues = true;
    if (/^0./.test(text)) this.hasLeadingZeros = true;
    if (/\D/.test(text)) this.hasLetters = true;
    else if (this.sample.size < CONVINCING_SAMPLE) this.sample.add(text);
  }

  private readHexadecimal(line: Line, field: number, start: number, end: number): void {
    let low = 0;
    let high = 0;
    for (let at = start; at < end; at++) {
      if (high >>> 28 !== 0) throw tooLarge(line, field);
      high = (high << 4) | (low >>> 28);
      low = (low << 4) | DIGIT_VALUES[line.bytes[at]];
    }
    this.low = low;
    this.high = high;
  }

  private readDecimal(line: Line, field: number, start: number, end: number): void {
    let value = 0;
    for (let at = start; at < end; at++) {
      const digit = DIGIT_VALUES[line.bytes[at]];
      if (digit > 9) {
        throw new LineError(`${quoted(line.text(field))} is not decimal`, 'address-not-decimal');
      }
      value = value * 10 + digit;
    }
    this.low = value | 0;
    this.high = (value / 2 ** 32) | 0;
    if (end - start <= EXACT_DECIMAL_DIGITS) return;

    const exact = BigInt(line.text(field));
    if (exact >> 64n !== 0n) throw tooLarge(line, field);
    this.low = Number(BigInt.asIntN(32, exact));
    this.high = Number(BigInt.asIntN(32, exact >> 32n));
  }

  private readOddity(line: Line, field: number): void {
    const text = line.text(field);
    const whole = Number(line.wholeDigits(field));
    if (!Number.isNaN(whole)) {
      this.hasFractions = true;
      this.low = whole | 0;
      this.high = (whole / 2 ** 32) | 0;
      return;
    }
    if (/^(\d([.,]\d+)?e\+\d+|\d+\.0+)$/i.test(text)) {
      throw new LineError(`${quoted(text)} is an address that a spreadsheet has rounded`);
    }
    // The C library prints a null pointer so.
    if (text.toLowerCase() !== '(nil)') throw line.notA(field, 'an address');
    this.low = this.high = 0;
  }
}

function tooLarge(line: Line, field: number): LineError {
  return new LineError(`${quoted(line.text(field))} does not fit in 64 bits`);
}
