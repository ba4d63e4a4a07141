// A compact form of JSON data, for replies of many megabytes. Thousands of results repeat their field names, their
// hierarchy and their warnings, and writing and parsing all that as text takes longer than computing them.

export const PACKED_TYPE = 'application/x-waybench-packed';

/** A token's low bits. The others are an index, or an array's length. */
const [NUMBER, CONSTANT, ARRAY, OBJECT, SEEN] = [0, 1, 2, 3, 4];
const KIND_BITS = 3;
/** The counts of numbers and of tokens. They are followed by those, and then by the constants and shapes as JSON. */
const HEADER_BYTES = 8;

/** The lists of field names that begin alike. */
interface Branch {
  readonly next: Map<string, Branch>;
  shape?: number;
}

/** For plain data. `unpack` gives what JSON would, except that an object which occurs twice is still one. */
export function pack(data: unknown): Uint8Array {
  const [numbers, tokens]: number[][] = [[], []];
  const [constants, seen] = [new Map<unknown, number>(), new Map<object, number>()];
  const shapes: string[][] = [];
  const trunk: Branch = { next: new Map() };

  function shapeOf(names: string[]): number {
    let branch = trunk;
    for (const name of names) {
      let next = branch.next.get(name);
      if (!next) branch.next.set(name, (next = { next: new Map() }));
      branch = next;
    }
    return (branch.shape ??= shapes.push(names) - 1);
  }

  function write(value: unknown): void {
    if (typeof value === 'number' && Number.isFinite(value)) {
      tokens.push(NUMBER);
      numbers.push(value || 0);
    } else if (typeof value !== 'object' || value === null) {
      if (!constants.has(value)) constants.set(value, constants.size);
      tokens.push((constants.get(value)! << KIND_BITS) | CONSTANT);
    } else if (seen.has(value)) {
      tokens.push((seen.get(value)! << KIND_BITS) | SEEN);
    } else if (Array.isArray(value)) {
      seen.set(value, seen.size);
      tokens.push((value.length << KIND_BITS) | ARRAY);
      for (const item of value) write(item);
    } else {
      seen.set(value, seen.size);
      let [names, values] = [Object.keys(value), Object.values(value)];
      if (values.includes(undefined)) {
        names = names.filter((_, index) => values[index] !== undefined);
        values = values.filter((item) => item !== undefined);
      }
      tokens.push((shapeOf(names) << KIND_BITS) | OBJECT);
      for (const item of values) write(item);
    }
  }

  write(data);
  const text = new TextEncoder().encode(JSON.stringify([[...constants.keys()], shapes]));
  const tokensAt = HEADER_BYTES + 8 * numbers.length;
  const bytes = new Uint8Array(tokensAt + 4 * tokens.length + text.length);
  new Uint32Array(bytes.buffer, 0, 2).set([numbers.length, tokens.length]);
  new Float64Array(bytes.buffer, HEADER_BYTES, numbers.length).set(numbers);
  new Int32Array(bytes.buffer, tokensAt, tokens.length).set(tokens);
  bytes.set(text, tokensAt + 4 * tokens.length);
  return bytes;
}

export function unpack(buffer: ArrayBufferLike): unknown {
  const [numberCount, tokenCount] = new Uint32Array(buffer, 0, 2);
  const numbers = new Float64Array(buffer, HEADER_BYTES, numberCount);
  const tokens = new Int32Array(buffer, HEADER_BYTES + numbers.byteLength, tokenCount);
  const text = new TextDecoder().decode(new Uint8Array(buffer, tokens.byteOffset + tokens.byteLength));
  const [constants, shapes] = JSON.parse(text) as [unknown[], string[][]];
  // A copy of a parsed object has V8's fast layout, which one that gains its fields one by one may lose.
  const blanks = shapes.map((names) =>
    JSON.parse(`{${names.map((name) => `${JSON.stringify(name)}:null`)}}`),
  );
  const seen: unknown[] = [];
  let [number, token] = [0, 0];

  function read(): unknown {
    const kind = tokens[token] & ((1 << KIND_BITS) - 1);
    const index = tokens[token++] >> KIND_BITS;
    if (kind === NUMBER) return numbers[number++];
    if (kind === CONSTANT) return constants[index];
    if (kind === SEEN) return seen[index];
    const value = kind === ARRAY ? [] : { ...blanks[index] };
    seen.push(value);
    if (kind === ARRAY) while (value.length < index) value.push(read());
    else for (const name of shapes[index]) value[name] = read();
    return value;
  }
  return read();
}
