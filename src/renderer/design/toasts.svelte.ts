import { errorText } from '../remedies.ts';
import type { Tone } from './types.ts';

export interface Toast {
  readonly message: string;
  readonly tone?: Tone;
  /** It replaces an earlier one of the same topic. The default is the message. */
  readonly topic?: string;
  /** The button shows for as long as `isValid` allows. */
  readonly action?: { readonly label: string; readonly run: () => unknown; readonly isValid?: () => boolean };
}

const lifetimeMs = 6000;
const mostShown = 3;

class Toasts {
  shown = $state.raw<readonly Toast[]>([]);

  /** An error stays until it is dismissed. */
  show(toast: Toast): void {
    const topicOf = ({ topic, message }: Toast): string => topic ?? message;
    this.shown = [...this.shown.filter((other) => topicOf(other) !== topicOf(toast)), toast].slice(
      -mostShown,
    );
    if (toast.tone !== 'danger') setTimeout(() => this.dismiss(toast), lifetimeMs);
  }

  dismiss(toast: Toast): void {
    this.shown = this.shown.filter((other) => other !== toast);
  }
}

export const toasts = new Toasts();

/** Does what a user asked for, and shows the error if it fails. */
export async function attempt<Result>(action: () => Result | Promise<Result>): Promise<Result | undefined> {
  try {
    return await action();
  } catch (error) {
    toasts.show({ message: errorText(error), tone: 'danger' });
    return undefined;
  }
}
