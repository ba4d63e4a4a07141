export const SLICE_RULE = 'A program that is given as SimPoints runs its slice of the greatest weight.';

/** Such as `gcc × 2, xz`. */
export function programsText(names: readonly string[]): string {
  const copies = [...Map.groupBy(names, (name) => name)];
  return copies.map(([name, { length }]) => (length > 1 ? `${name} × ${length}` : name)).join(', ');
}

/** The list cut or repeated to a length. */
export function repeatedTo<Item>(items: readonly Item[], length: number): Item[] {
  return Array.from({ length }, (_, index) => items[index % items.length]);
}
