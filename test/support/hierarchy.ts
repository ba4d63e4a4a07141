import { DEFAULT_HIERARCHY } from '../../src/shared/hierarchy/hierarchy.ts';

/** A whole hierarchy for tests, from changes such as `{ private: 'none', llc: { ways: 4 } }`. */
export function hierarchy(changes = {}) {
  const merged = structuredClone(DEFAULT_HIERARCHY);
  for (const [key, value] of Object.entries(changes)) {
    merged[key] = typeof value === 'object' ? { ...merged[key], ...value } : value;
  }
  return merged;
}
