// xz's CRC-64. With tables it would take longer than the unpacking, and WebAssembly has no carry-less multiplication.
// But the polynomial is (x + 1)² times three factors of degree 15 and one of degree 17, so it divides
// (x^32767 + 1)(x^131071 + 1), and also that product with bytes in place of bits. Dividing by x^n + 1 is only an XOR
// into a ring of n bytes. The two rings' remainders then have the CRC of the whole.
import { CRC_AT } from './layout';

const POLYNOMIAL: u64 = 0xc96c5795d7870f42;
const SHORT_BYTES: usize = (1 << 15) - 1;
const LONG_BYTES: usize = (1 << 17) - 1;
const TABLE_AT: usize = CRC_AT;
const SHORT_AT: usize = TABLE_AT + 256 * 8;
const LONG_AT: usize = SHORT_AT + SHORT_BYTES;

/** The oldest byte of each ring. */
let shortNext: usize = 0;
let longNext: usize = 0;

export function startCrc(): void {
  memory.fill(SHORT_AT, 0, SHORT_BYTES + LONG_BYTES);
  // The register starts as all ones. These eight bytes, taken first, bring it there from zero.
  let prefix: u64 = ~(<u64>0);
  for (let bit = 0; bit < 64; bit++) prefix = prefix >> 63 ? ((prefix ^ POLYNOMIAL) << 1) | 1 : prefix << 1;
  store<u64>(SHORT_AT, prefix);
  shortNext = 8;
  longNext = 0;
}

export function addToCrc(from: usize, bytes: usize): void {
  while (bytes > 0) {
    const run = min(bytes, min(SHORT_BYTES - shortNext, LONG_BYTES - longNext));
    const short = SHORT_AT + shortNext;
    const long = LONG_AT + longNext;
    let at: usize = 0;
    for (; at + 16 <= run; at += 16) {
      const quotient = v128.load(short + at);
      v128.store(short + at, v128.xor(quotient, v128.load(from + at)));
      v128.store(long + at, v128.xor(quotient, v128.load(long + at)));
    }
    for (; at < run; at++) {
      const quotient = load<u8>(short + at);
      store<u8>(short + at, quotient ^ load<u8>(from + at));
      store<u8>(long + at, quotient ^ load<u8>(long + at));
    }
    shortNext = (shortNext + run) % SHORT_BYTES;
    longNext = (longNext + run) % LONG_BYTES;
    from += run;
    bytes -= run;
  }
}

/** The remainder is the long ring times (x^32767 + 1), plus the short ring. */
export function finishCrc(): u64 {
  for (let byte = 0; byte < 256; byte++) {
    let entry = <u64>byte;
    for (let bit = 0; bit < 8; bit++) entry = (entry >> 1) ^ (entry & 1 ? POLYNOMIAL : 0);
    store<u64>(TABLE_AT + 8 * byte, entry);
  }
  let crc: u64 = 0;
  for (let at: usize = 0; at < LONG_BYTES + SHORT_BYTES; at++) {
    let byte =
      at < LONG_BYTES ? longByte(at) : load<u8>(SHORT_AT + ((shortNext + at - LONG_BYTES) % SHORT_BYTES));
    if (at >= SHORT_BYTES) byte ^= longByte(at - SHORT_BYTES);
    crc = (crc >> 8) ^ load<u64>(TABLE_AT + 8 * <usize>((<u8>crc) ^ byte));
  }
  return ~crc;
}

function longByte(age: usize): u8 {
  return load<u8>(LONG_AT + ((longNext + age) % LONG_BYTES));
}
