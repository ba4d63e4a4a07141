import { at, InputError } from './input-error.ts';
import { GROUPED, parseBytes, parseNumber } from './quantity.ts';
import { readSetting, type NumberSetting, type Setting, type SettingValue } from './setting.ts';

/**
 * One value or several. Text may hold a list (`2,3,8` or `2/3/8`) whose items may be ranges: `1..4`,
 * `0..1+0.25` (a step) or `4..32x2` (a factor). A range of sizes doubles unless it says otherwise.
 */
export type Sweep = SettingValue | readonly SettingValue[];
export type Sweeps = Readonly<Record<string, Sweep>>;
export type SettingValues = Readonly<Record<string, SettingValue>>;

const MAX_SWEEP_POINTS = 10_000;

const RANGE = /^(.+?)\.\.(.+?)(?:([+x*])(.+))?$/;

/** The distinct values of one setting's sweep, each checked, in the order given. */
export function sweepValues(setting: Setting, sweep: Sweep): SettingValue[] {
  const values = new Set<SettingValue>();
  for (const item of [sweep].flat().flatMap<SettingValue>(splitList)) {
    const isRange = typeof item === 'string' && item.includes('..') && 'min' in setting;
    for (const value of isRange ? range(setting, item) : [item]) values.add(readSetting(setting, value));
    checkPoints(values.size);
  }
  if (values.size === 0) throw new InputError('invalid-sweep', 'the list is empty');
  return [...values];
}

/** Every combination of the sweeps' values; the last setting varies fastest. `settingOf` throws for a bad name. */
export function expandSweeps(sweeps: Sweeps, settingOf: (name: string) => Setting): SettingValues[] {
  let points: SettingValues[] = [{}];
  for (const [name, sweep] of Object.entries(sweeps)) {
    const setting = settingOf(name);
    const values = at(name, () => sweepValues(setting, sweep));
    checkPoints(points.length * values.length);
    points = points.flatMap((point) => values.map((value) => ({ ...point, [name]: value })));
  }
  return points;
}

function splitList(item: SettingValue): SettingValue[] {
  // No list has an item such as 000 or 048, and MT/s is a unit.
  if (typeof item !== 'string' || (GROUPED.test(item) && item.includes(',0'))) return [item];
  return item.split(/,|(?<!t)\/|\/(?!s\b)/i).map((part) => part.trim());
}

function range(setting: NumberSetting, text: string): number[] {
  const [, firstText, lastText, sign, stepText] = RANGE.exec(text) ?? [];
  if (firstText === undefined)
    throw new InputError('invalid-sweep', `"${text}" is not a range, such as 1..8 or 4..32x2`, { text });
  const [first, last] = [firstText, lastText].map((end) => readSetting(setting, end) as number);
  if (last < first) throw new InputError('invalid-sweep', `the range ${text} runs backwards`, { text });
  const isSize = setting.kind === 'bytes';
  const multiplies = sign ? sign !== '+' : isSize;
  const parseStep = isSize && !multiplies ? parseBytes : parseNumber;
  const step = stepText ? parseStep(stepText) : multiplies ? 2 : 1;
  if (multiplies ? step <= 1 || first <= 0 : step <= 0)
    throw new InputError('invalid-sweep', `the range ${text} never ends`, { text });

  if (!sign && !isSize && !Number.isInteger(Number((last - first).toPrecision(12)))) {
    const quarter = Number(((last - first) / 4).toPrecision(3));
    throw new InputError(
      'invalid-sweep',
      `steps of 1 would miss the end of ${text}. Give a step, as in ${text}+${quarter}`,
      { text },
    );
  }

  const values: number[] = [];
  for (let index = 0; ; index++) {
    const value = Number((multiplies ? first * step ** index : first + step * index).toPrecision(15));
    if (value > last) return values;
    checkPoints(values.push(value));
  }
}

function checkPoints(count: number): void {
  if (count > MAX_SWEEP_POINTS)
    throw new InputError('over-limit', `a sweep may have at most ${MAX_SWEEP_POINTS} points`, {
      limit: MAX_SWEEP_POINTS,
    });
}
