import { InputError } from './input-error.ts';
import { formatBytes, formatCount, parseBytes, parseMeasure } from './quantity.ts';
import { unknownName } from './suggest.ts';

/** A setting is a hierarchy's field or a policy's parameter: both are read, checked and swept alike. */
export type SettingValue = number | boolean | string;

export interface NumberSetting {
  readonly kind: 'integer' | 'real' | 'bytes';
  readonly default: number;
  readonly min: number;
  readonly max: number;
  readonly unit?: string;
}

export type Setting =
  | NumberSetting
  | { readonly kind: 'flag'; readonly default: boolean }
  | { readonly kind: 'choice'; readonly default: string; readonly options: readonly string[] };

/** Takes a value, or the text of one, and returns it checked. Throws an InputError that does not name the setting. */
export function readSetting(setting: Setting, given: unknown): SettingValue {
  if (typeof given === 'object' || given === undefined) {
    throw new InputError('sweep-not-allowed', `needs one value (${describeSetting(setting)})`);
  }
  const text = String(given).trim();
  if (text === '') throw new InputError('invalid-value', `needs a value (${describeSetting(setting)})`);
  if (setting.kind === 'flag') {
    if (/^(true|yes|on|1)$/i.test(text)) return true;
    if (/^(false|no|off|0)$/i.test(text)) return false;
    throw new InputError('invalid-value', `"${text}" is neither true nor false`, { text });
  }
  if (setting.kind === 'choice') {
    const option = setting.options.find((option) => option.toLowerCase() === text.toLowerCase());
    if (option === undefined) throw unknownName('value', text, setting.options);
    return option;
  }
  const value = setting.kind === 'bytes' ? parseBytes(text) : parseMeasure(text, setting.unit ?? '');
  if (!(value >= setting.min && value <= setting.max)) {
    throw new InputError('out-of-range', `${text} is outside the limits, ${describeSetting(setting)}`, {
      text,
      min: setting.min,
      max: setting.max,
    });
  }
  if (setting.kind === 'integer' && !Number.isInteger(value)) {
    throw new InputError('invalid-value', `${text} is not a whole number`, { text });
  }
  return value;
}

/** Text that `readSetting` reads back as the same value. */
export function formatSetting(setting: Setting | undefined, value: SettingValue): string {
  if (typeof value !== 'number') return String(value);
  if (setting?.kind === 'bytes') return formatBytes(value);
  return setting?.kind === 'integer' && value % 1000 === 0 ? formatCount(value) : String(value);
}

/** The values that a setting takes, in words. */
export function describeSetting(setting: Setting): string {
  if (setting.kind === 'flag') return 'true or false';
  if (setting.kind === 'choice') return setting.options.join(', ');
  return `${formatSetting(setting, setting.min)} to ${formatSetting(setting, setting.max)}`;
}
