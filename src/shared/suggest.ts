import { distance } from 'fastest-levenshtein';
import { InputError } from './input-error.ts';

const MOST_LISTED = 12;

/** The known name that `name` is most likely a slip for. */
export function nearest(name: string, known: readonly string[]): string | undefined {
  const typed = name.toLowerCase().slice(0, 100);
  let best: string | undefined;
  let least = Math.max(2, typed.length / 3) + 0.5;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const shortened = typed.length >= 3 && (lower.startsWith(typed) || lower.endsWith(`.${typed}`));
    const edits = Math.min(distance(typed, lower), shortened ? 1.5 : Infinity);
    if (edits < least) [best, least] = [candidate, edits];
  }
  return best;
}

/**
 * Such as: unknown policy "srip". Did you mean "srrip"? Give a `code` for a list that hosts show elsewhere: when it is
 * too long to quote, the facts have `isUnlisted`, and the host's remedy says where to look.
 */
export function unknownName(what: string, name: string, known: readonly string[], code?: string): InputError {
  const guess = nearest(name, known);
  const isUnlisted = !guess && code !== undefined && known.length > MOST_LISTED;
  const choices = known.length === 0 ? ' There are none.' : ` Choose from: ${known.join(', ')}.`;
  const help = guess ? ` Did you mean "${guess}"?` : isUnlisted ? '' : choices;
  const facts = { what, name, guess, isUnlisted };
  return new InputError(code ?? 'unknown-name', `unknown ${what} "${name}".${help}`, facts);
}
