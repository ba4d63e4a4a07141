import { MAIL_BYTES } from '../machine/protocol';

/** Where the host reads the fields of an event. */
export const mailbox = memory.data(MAIL_BYTES);

export function postWord(index: i32, value: i32): void {
  store<i32>(mailbox + index * 4, value);
}

/** Two words, the low one first. */
export function postPair(index: i32, value: u64): void {
  store<u64>(mailbox + index * 4, value);
}

export function postNumber(index: i32, value: i64): void {
  store<f64>(mailbox + index * 8, f64(value));
}

export function readWord(index: i32): i32 {
  return load<i32>(mailbox + index * 4);
}

export function readPair(index: i32): u64 {
  return load<u64>(mailbox + index * 4);
}
