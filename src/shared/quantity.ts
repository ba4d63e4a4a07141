import { InputError } from './input-error.ts';

const QUANTITY = /^([+-]?(?:\d[\d_]*\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*([a-z]*)$/i;
/** Such as 50,000,000. */
export const GROUPED = /^\s*[1-9]\d{0,2}(,\d{3})+\s*$/;
/** How many of a setting's own unit each of its other spellings is. */
const UNIT_SCALES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  GHz: { mhz: 1e-3, hz: 1e-9 },
  ns: { ps: 1e-3, us: 1e3, µs: 1e3, ms: 1e6 },
  'MT/s': { mts: 1, 'gt/s': 1e3 },
  cycles: { cycle: 1, cyc: 1 },
  bytes: { b: 1 },
};
const BYTE_UNITS = ['B', 'KiB', 'MiB', 'GiB', 'TiB'];
const COUNT_UNITS = ['', 'K', 'M', 'B'];
const COUNT_SCALES = new Map(Object.entries({ '': 1, k: 1e3, m: 1e6, b: 1e9, g: 1e9, t: 1e12 }));

function parseQuantity(text: string, scaleOf: (unit: string) => number | undefined, example: string): number {
  const [, digits, unit] =
    QUANTITY.exec(GROUPED.test(text) ? text.replaceAll(',', '').trim() : text.trim()) ?? [];
  const scale = digits === undefined ? undefined : scaleOf(unit.toLowerCase());
  if (scale === undefined) throw new InputError('invalid-value', `"${text}" is not ${example}`, { text });
  const value = Number(digits.replaceAll('_', '')) * scale;
  // 14.9 × 1e6 is a rounding error away from a whole number.
  return Math.abs(value - Math.round(value)) < 1e-14 * Math.abs(value) ? Math.round(value) : value;
}

function whole(value: number, text: string, unit: string): number {
  if (value < 0) throw new InputError('out-of-range', `"${text}" is negative`, { text, min: 0 });
  if (value > Number.MAX_SAFE_INTEGER)
    throw new InputError('out-of-range', `"${text}" is too large`, { text });
  if (!Number.isInteger(value))
    throw new InputError('invalid-value', `"${text}" is not a whole number${unit}`, { text });
  return value;
}

/** As cache designers write them: 2MiB, 2MB and 2M are all 2 × 1024 × 1024 bytes. */
export function parseBytes(text: string): number {
  const scaleOf = (unit: string): number | undefined =>
    /^([kmgt]i?)?b?$/.test(unit) ? 1024 ** Math.max(0, 'bkmgt'.indexOf(unit[0] ?? 'b')) : undefined;
  return whole(parseQuantity(text, scaleOf, 'a size, such as 32KiB, 1.5MiB or 65536'), text, ' of bytes');
}

/** Any number, perhaps with K, M or B (or G) for a thousand, a million or a billion. */
export function parseNumber(text: string): number {
  return parseQuantity(text, (unit) => COUNT_SCALES.get(unit), 'a number, such as 16, 0.5 or 14.9M');
}

/** A number of `unit`, which may be written out or be a kindred one: 4, 4GHz and 4000MHz are all 4 GHz. */
export function parseMeasure(text: string, unit: string): number {
  const scales = new Map([
    [unit.toLowerCase(), 1],
    ...Object.entries(Object.hasOwn(UNIT_SCALES, unit) ? UNIT_SCALES[unit] : {}),
  ]);
  const [, digits, written] = /^(.*\d)\s*(\D+)$/.exec(text) ?? [];
  const scale = scales.get(written?.toLowerCase());
  return scale === undefined ? parseNumber(text) : Number((parseNumber(digits) * scale).toPrecision(15));
}

export function parseCount(text: string): number {
  return whole(parseNumber(text), text, '');
}

/** The largest unit that gives the value exactly in three decimals, so that the text reads back the same. */
function exactly(value: number, base: number, units: readonly string[], space: string): string {
  for (let power = units.length - 1; power > 0; power--) {
    const scaled = value / base ** power;
    if (scaled >= 1 && Number(scaled.toFixed(3)) === scaled) return `${scaled}${space}${units[power]}`;
  }
  return `${value}${space}${units[0]}`;
}

/** Exact: 35.75MiB. Pass a space for prose. */
export function formatBytes(bytes: number, space = ''): string {
  return exactly(bytes, 1024, BYTE_UNITS, space);
}

/** Exact: 14.9M. */
export function formatCount(count: number): string {
  return count < 1e5 ? String(count) : exactly(count, 1000, COUNT_UNITS, '');
}

/** Rounded, with every digit: 14,900,000. */
export function formatWhole(count: number): string {
  // `toLocaleString` would load locale data, which takes a tenth of a short command's time.
  return String(Math.round(count)).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** To three figures, for display: 17.1 KiB. */
export function approximateBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), BYTE_UNITS.length - 1);
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${BYTE_UNITS[power]}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const whole = Math.round(seconds);
  if (whole < 60) return `${whole} s`;
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${whole % 60} s`;
  return `${Math.floor(whole / 3600)} h ${Math.floor(whole / 60) % 60} min`;
}
