import type { Interval } from './chart.ts';

const GROUPED = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });

/** Four significant digits, but never more than three decimals: 1.023, 12.35, 1,234. Bits are whole. */
export function formatValue(value: number, unit?: string): string {
  const size = Math.abs(value);
  const whole = size >= 999.95 || unit === 'bits';
  const text = whole ? GROUPED.format(size) : size.toFixed(size >= 99.995 ? 1 : size >= 9.9995 ? 2 : 3);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

/** On a bar, where room is short, with the digits that its axis needs: 1.023, 1.45, 12.3, 123. */
export function shortValue(value: number, axisSpan: number): string {
  const size = Math.abs(value);
  const decimals = size >= 9.995 || (axisSpan >= 5 && size >= 0.1) ? 1 : axisSpan < 0.5 && size < 2 ? 3 : 2;
  const text = size >= 99.95 ? GROUPED.format(size) : size.toFixed(decimals);
  return value < 0 && Number(text) !== 0 ? `−${text}` : text;
}

export function formatInterval({ low, high }: Interval, unit?: string): string {
  return `[${formatValue(low, unit)}, ${formatValue(high, unit)}]`;
}
