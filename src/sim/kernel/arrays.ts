/** An array of separate objects. */
export function objects<T>(length: i32): StaticArray<T> {
  const array = new StaticArray<T>(length);
  for (let i = 0; i < length; i++) array[i] = instantiate<T>();
  return array;
}

/** Room for objects side by side, all zero. They hold only numbers, and no field may refer to one. */
export function packed<T>(length: i32): StaticArray<u8> {
  return new StaticArray<u8>(length * offsetof<T>());
}

export function packedAt<T>(array: StaticArray<u8>, index: i32): T {
  return changetype<T>(changetype<usize>(array) + index * offsetof<T>());
}

/** The array itself if it has room, or a larger one without its contents. */
export function withRoom<T>(array: StaticArray<T>, length: i32): StaticArray<T> {
  return array.length >= length ? array : new StaticArray<T>(length + (length >> 2));
}

export function nextPowerOfTwo(count: i32): i32 {
  return count <= 1 ? 1 : 1 << (32 - clz(count - 1));
}

/** Fibonacci hashing: the top bits are the good ones. */
export function spread(key: u64): u64 {
  return key * 0x9e3779b97f4a7c15;
}

/** Most divisors here are powers of two, and a shift is many times faster. */
export function divide(dividend: u64, divisor: u64): u64 {
  if ((divisor & (divisor - 1)) === 0) return dividend >> ctz(divisor);
  return dividend / divisor;
}
