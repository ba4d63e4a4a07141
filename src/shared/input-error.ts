/** The values that an error's message is made from, by name. Plain data, which can cross threads and HTTP. */
export type Facts = Readonly<Record<string, unknown>>;

/**
 * A fault in what the user supplied. Its code never changes, so programs tell errors apart by that. Its message gives
 * the place and the cause, in words that suit every host: a remedy that names a flag or a button is in that host's
 * remedies.ts. The simulator has a class of the same name and shape, since it cannot import this one.
 */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code: string;
  readonly facts: Facts;

  constructor(code: string, message: string, facts: Facts = {}) {
    super(message);
    this.code = code;
    this.facts = facts;
  }
}

/** An error as it is sent or listed. One with no code is a fault of Waybench's own. */
export interface ErrorData {
  readonly message: string;
  readonly code?: string;
  readonly facts?: Facts;
}

/** What one host tells its user to do about an error, by the error's code. */
export type Remedies = Readonly<Record<string, (facts: Facts) => string | undefined>>;

export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function errorData(error: unknown): ErrorData {
  const message = messageOf(error);
  return isInputError(error) ? { message, code: error.code, facts: error.facts } : { message };
}

export function errorOf({ message, code, facts }: ErrorData): Error {
  return code === undefined ? new Error(message) : new InputError(code, message, facts);
}

/** The message, and then the host's remedy if it has one. A failure that is shown and then thrown gets it once. */
export function withRemedy({ message, code = '', facts = {} }: ErrorData, remedies: Remedies): string {
  const remedy = Object.hasOwn(remedies, code) ? remedies[code](facts) : undefined;
  return remedy && !message.endsWith(remedy)
    ? `${message}${/[.?]$/.test(message) ? '' : '.'} ${remedy}`
    : message;
}

/** An InputError with `place` before its message, and first among its `places`. Any other comes back as it is. */
export function within(place: string, error: unknown): unknown {
  if (!isInputError(error)) return error;
  const places = [place, ...((error.facts.places as string[] | undefined) ?? [])];
  return new InputError(error.code, `${place}: ${error.message}`, { ...error.facts, places });
}

/** Runs `action`, and puts any InputError that it throws `within` the place. */
export function at<Result>(place: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw within(place, error);
  }
}
