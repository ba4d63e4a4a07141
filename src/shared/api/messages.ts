import { errorData, errorOf, isInputError, type ErrorData } from '../input-error.ts';
import type { Api, EventName, Events } from './contract.ts';

/** Errors travel as data, since neither HTTP nor Electron's channels keep their class. */
export type Reply<Value = unknown> = { value: Value } | { error: ErrorData & { isInput: boolean } };

export type EventMessage = { [Name in EventName]: { name: Name; payload: Events[Name] } }[EventName];

export function errorReply(error: unknown): Reply<never> {
  return { error: { ...errorData(error), isInput: isInputError(error) } };
}

export function valueOf<Value>(reply: Reply<Value>): Value {
  if (!('error' in reply)) return reply.value;
  throw errorOf(reply.error);
}

/** Passes each event to those who listen for it. */
export class EventHub {
  private readonly listeners = new Set<(message: EventMessage) => void>();

  readonly on: Api['on'] = (name, listener) =>
    this.onAny((message) => {
      if (message.name === name) listener(message.payload as never);
    });

  onAny(listener: (message: EventMessage) => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  emit<Name extends EventName>(name: Name, payload: Events[Name]): void {
    for (const listener of [...this.listeners]) listener({ name, payload } as EventMessage);
  }
}
