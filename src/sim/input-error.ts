type Facts = Readonly<Record<string, unknown>>;

/** A fault in what the user supplied: the twin of the class in shared/, which says more. Hosts know it by `name`. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly code: string;
  readonly facts: Facts;

  constructor(code: string, message: string, facts?: Facts);
  /** @deprecated Users' own policies may give a message alone. */
  constructor(message: string);
  constructor(first: string, message?: string, facts: Facts = {}) {
    const hasCode = typeof message === 'string';
    super(hasCode ? message : first);
    this.code = hasCode ? first : 'policy-fault';
    this.facts = facts;
  }
}
