// A C++ policy that fails takes its process with it. Both it and the sandbox leave notes on standard error, as lines
// that start with `waybench-`, and the parent makes the message from them.
import { execFileSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import type { InputError } from '../../../shared/input-error.ts';
import type { PolicySource } from '../version.ts';
import { CppSource } from './source.ts';

export const CRASHED = 'policy-crashed';

const SIGNALS: Record<string, string> = {
  SIGSEGV: 'it crashed on an invalid address (segmentation fault)',
  SIGBUS: 'it crashed on an invalid address (bus error)',
  SIGFPE: 'it divided by zero',
  SIGILL: 'it reached the end of a function that returns a value, or another illegal instruction',
  SIGABRT: 'it aborted',
  SIGKILL: 'its process was killed, most likely for lack of memory',
};

export function announceLibrary(path: string): void {
  writeSync(2, `\nwaybench-library ${path}\n`);
}

/** Has the policy say where it is, and end the process. */
export function interrupt(cause: string): void {
  writeSync(2, `\nwaybench-cause ${cause}\n`);
  process.kill(process.pid, 'SIGUSR2');
}

/** The end of what a sandbox has written to its standard error. */
export class LastWords {
  private static readonly KEPT_LENGTH = 16_384;
  private text = '';
  private library: string | undefined;

  add(more: string): void {
    this.text += more;
    this.library = this.notes('library').at(-1) ?? this.library;
    const start = this.text.lastIndexOf('\nwaybench-library ');
    this.text = this.text.slice(Math.max(start, 0)).slice(-LastWords.KEPT_LENGTH);
  }

  error(own: PolicySource, ending: string): InputError {
    const source = new CppSource(own);
    const [noted, slip] = [this.notes('cause').at(-1), this.notes('slip').at(0)];
    const assertion = /^.*Assertion (?:[`'](.*)' failed|failed: (.*)).*$/m.exec(this.text);
    const thrown =
      /(?:throwing an instance of '(.*)'(?:\s+what\(\): +(.*))?|uncaught exception of type (.*))/.exec(
        this.text,
      );
    const place = source.placeIn(noted ?? assertion?.[0] ?? '') ?? source.placeIn(this.stack());
    const cause =
      noted?.replace(/^.*?:\d+: (?=index)/, '') ??
      (assertion && assertionText(assertion[1] ?? assertion[2])) ??
      (thrown && `it threw ${thrown.slice(1).filter(Boolean).join(': ')}`) ??
      SIGNALS[ending] ??
      `its process ended (${ending})`;
    const earlier = slip && !noted ? `. Before that, at ${source.reworded(slip)}` : '';
    return source.error(
      ending === 'SIGUSR2' ? 'policy-stopped' : CRASHED,
      place,
      (place ? cause : cause.replace(' here', '')) + earlier,
    );
  }

  private notes(kind: string): string[] {
    return [...this.text.matchAll(new RegExp(`^waybench-${kind} (.*)\n`, 'gm'))].map(([, note]) => note);
  }

  /** Files and lines, the innermost first. Empty where binutils is not installed. */
  private stack(): string {
    const frames = this.notes('frame').filter((frame) => /^[\da-f]+$/.test(frame));
    if (!this.library || frames.length === 0) return '';
    try {
      return execFileSync('addr2line', ['-i', '-e', this.library, ...frames], {
        encoding: 'utf8',
        stdio: 'pipe',
      });
    } catch {
      return '';
    }
  }
}

function assertionText(condition: string): string {
  const isOfContainer = /^__n < this->size\(\)/.test(condition);
  return isOfContainer
    ? 'it indexed beyond the end of a std::vector or std::array'
    : `the assertion ${condition} failed`;
}
