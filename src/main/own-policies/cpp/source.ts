import type { InputError } from '../../../shared/input-error.ts';
import { policyError } from '../../../shared/own-policy.ts';
import { pathOfFile, splitFiles, type PolicyFile } from '../../../shared/policy-files.ts';
import { lineAt } from '../sandbox/fault.ts';
import type { PolicySource } from '../version.ts';
import { Code } from './code.ts';
import { INTERFACES, interfaceOf, type Interface } from './interfaces.ts';

/** The folder in which the compiler sees a policy's files. By it they are told from all others in any message. */
export const BUILD_FOLDER = 'waybench-policy';
/** What the compiler calls a policy's only file. */
const ONLY_FILE = 'policy.cc';
const PLACE = new RegExp(`[^\\s:]*${BUILD_FOLDER}/([^:\\n]+):(\\d+)`);

export interface Place {
  /** A file's name among the policy's. */
  readonly file: string;
  readonly line?: number;
}

/** One version of a C++ policy, taken apart. */
export class CppSource {
  readonly own: PolicySource;
  readonly files: readonly PolicyFile[];
  readonly code: Code;

  constructor(own: PolicySource) {
    this.own = own;
    this.files = splitFiles(own.source).map(({ name, text }) => ({ name: name || ONLY_FILE, text }));
    this.code = new Code(this.files);
  }

  get interface(): Interface {
    const found = interfaceOf(this.code);
    if (found) return found;
    const hooks = INTERFACES.map(({ victimHook }) => victimHook);
    throw this.error(
      'invalid-policy-file',
      undefined,
      `this is no replacement policy of ChampSim's: it defines none of ${hooks[3]}, CACHE::${hooks[0]} and CACHE::${hooks[1]}, and no class derived from champsim::modules::replacement`,
    );
  }

  /** Where a pattern first occurs. */
  find(pattern: RegExp): Place | undefined {
    for (const { name, text } of this.code.files) {
      const offset = text.search(pattern);
      if (offset >= 0) return { file: name, line: lineAt(text, offset) };
    }
  }

  /** The first of the policy's lines that a compiler's or a process's message names. */
  placeIn(message: string): Place | undefined {
    const match = PLACE.exec(message);
    return match ? { file: match[1], line: Number(match[2]) } : undefined;
  }

  /** A message with its places as the user knows them. */
  reworded(message: string): string {
    return message.replace(new RegExp(PLACE, 'g'), (_, file, line) => `${this.pathOf(file)}:${line}`);
  }

  pathOf(name: string): string {
    return name === ONLY_FILE && this.files.length === 1
      ? this.own.file
      : pathOfFile(this.own.file, this.files[0].name, name);
  }

  error(code: string, place: Place | undefined, cause: string): InputError {
    return policyError(code, place ? this.pathOf(place.file) : this.own.file, place?.line, cause);
  }
}
