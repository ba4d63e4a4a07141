export { counted } from '../shared/counted.ts';
export { someOf } from '../shared/some-of.ts';

/** To three figures: 14.9 M. */
export function approximateCount(count: number): string {
  const rounded = Number(count.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), 3);
  return `${rounded / 1000 ** power} ${['', 'K', 'M', 'B'][power]}`.trim();
}

/** Whether every word of the search occurs in one of the texts. */
export function matches(search: string, ...texts: readonly (string | number | undefined)[]): boolean {
  const haystack = folded(texts.join(' '));
  return folded(search)
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}

function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
}

/** A format's title is written for the middle of a sentence, such as "a list of references". */
export function formatName(title: string): string {
  return title.replace(/^(?:an? )?(.)/, (_, first: string) => first.toUpperCase());
}

/** Of a time in milliseconds since 1970, in the user's own format. */
export function whenText(time: number): string {
  return new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
}
