import { at, InputError } from '../../../shared/input-error.ts';
import { parseBytes, parseNumber } from '../../../shared/quantity.ts';

export type Json = Record<string, unknown>;

/** An object of the file, and the keys that lead to it, such as `ooo_cpu[0].L1D.`. */
interface Layer {
  readonly json: Json;
  readonly place: string;
}

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The settings of one part of ChampSim's machine, which a file may give in several places. The first wins. */
export class Section {
  private readonly layers: readonly Layer[];

  constructor(layers: readonly Layer[] = []) {
    this.layers = layers;
  }

  static of(sections: readonly Section[]): Section {
    return new Section(sections.flatMap(({ layers }) => layers));
  }

  has(key: string): boolean {
    return this.value(key) !== undefined;
  }

  value(key: string): unknown {
    return this.layerOf(key)?.json[key];
  }

  /** The key as the file has it, such as `LLC.sets`. */
  place(key: string): string {
    return (this.layerOf(key) ?? this.layers.at(0) ?? { place: '' }).place + key;
  }

  /** Such as `LLC.sets = 2048`. */
  quote(key: string): string {
    const value = this.value(key);
    return `${this.place(key)} = ${typeof value === 'string' ? value : JSON.stringify(value)}`;
  }

  keysBeyond(known: readonly string[]): string[] {
    return this.layers.flatMap(({ json, place }) =>
      Object.keys(json).flatMap((key) => (known.includes(key) ? [] : place + key)),
    );
  }

  /** Only these keys. */
  only(keys: readonly string[]): Section {
    const picked = (json: Json): Json =>
      Object.fromEntries(Object.entries(json).filter(([key]) => keys.includes(key)));
    return new Section(this.layers.map(({ json, place }) => ({ json: picked(json), place })));
  }

  /** The objects under a key. A core may give a part's name there instead. */
  child(key: string, { mayBeName = false } = {}): Section {
    return new Section(
      this.layers.flatMap(({ json, place }) => {
        const value = json[key];
        if (isObject(value)) return { json: value, place: `${place}${key}.` };
        if (value === undefined || (mayBeName && typeof value === 'string')) return [];
        throw new InputError(
          'invalid-value',
          `${place}${key} should be an object, not ${JSON.stringify(value)}`,
        );
      }),
    );
  }

  list(key: string): Section[] {
    return [this.value(key) ?? []].flat().map((json, index) => {
      const place = `${this.place(key)}[${index}]`;
      if (isObject(json)) return new Section([{ json, place: `${place}.` }]);
      throw new InputError('invalid-value', `${place} should be an object, not ${JSON.stringify(json)}`);
    });
  }

  text(key: string): string | undefined {
    const value = this.value(key);
    return typeof value === 'string' ? value : undefined;
  }

  /** A number of at least `least`, which text such as "4MB" may give. */
  number(key: string, least = 0): number | undefined {
    const value = this.value(key);
    if (value === undefined) return undefined;
    return at(this.place(key), () => {
      if (typeof value !== 'number' && typeof value !== 'string')
        throw new InputError('invalid-value', `${JSON.stringify(value)} is not a number`);
      const parse = key.endsWith('size') ? parseBytes : parseNumber;
      const number = typeof value === 'number' ? value : parse(value);
      if (number < least)
        throw new InputError('out-of-range', `it is ${number}, and must be at least ${least}`);
      return number;
    });
  }

  /** A whole number from 1 up. */
  count(key: string): number | undefined {
    const count = this.number(key, 1);
    if (count === undefined || Number.isInteger(count)) return count;
    throw new InputError('invalid-value', `${this.place(key)}: ${count} is not a whole number`);
  }

  /** Module names. ChampSim takes one or a list, each a name, a path or an object with a `path`. */
  modules(key: string): string[] {
    return [this.value(key) ?? []].flat().map((module) => {
      const path = isObject(module) ? module.path : module;
      if (typeof path !== 'string')
        throw new InputError(
          'invalid-value',
          `${this.place(key)} should name a module, not ${JSON.stringify(module)}`,
        );
      return path.trim().replace(/^(\.\/)?(branch|btb|prefetcher|replacement)\/|\/$/g, '');
    });
  }

  private layerOf(key: string): Layer | undefined {
    return this.layers.find(({ json }) => Object.hasOwn(json, key));
  }
}
