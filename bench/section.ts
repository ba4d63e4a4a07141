import type { Workbench } from './workbench.ts';

export interface Row {
  readonly name: string;
  readonly value: number;
  readonly unit: '× xz' | '×' | 's' | 'ms' | 'B' | 'MB';
  readonly atMost?: number;
  readonly atLeast?: number;
  /** The figures behind the value. */
  readonly detail?: string;
}

/** A file in sections/ exports one of these as `measure`, and has a line in main.ts. */
export type Section = (bench: Workbench) => Promise<Row[]>;

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((first, second) => first - second);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function figure(value: number): string {
  return String(Number(value.toPrecision(3)));
}
