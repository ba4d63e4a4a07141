import { execFile } from 'node:child_process';
import { InputError } from '../../../shared/input-error.ts';
import { errorCode } from '../../files/file-errors.ts';

const PATIENCE_MS = 300_000;

const HOW_TO_GET: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Install one with "xcode-select --install"',
  linux:
    'Install g++ ("sudo apt install g++", "sudo dnf install gcc-c++", or "module load gcc" on a cluster)',
};

export interface Compilation {
  readonly succeeded: boolean;
  readonly messages: string;
}

/** As make reads it: CXX may have several words, such as `ccache g++ -march=native`. */
export function compilerCommand(): string[] {
  return (process.env.CXX?.trim() || 'c++').split(/\s+/);
}

export function runCompiler(folder: string, words: readonly string[]): Promise<Compilation> {
  if (process.platform === 'win32')
    throw new InputError(
      'no-compiler',
      'C++ policies run on Linux and macOS. On Windows, run Waybench in WSL',
    );
  const [program, ...first] = compilerCommand();
  const options = {
    cwd: folder,
    env: { ...process.env, LC_ALL: 'C' },
    timeout: PATIENCE_MS,
    maxBuffer: 2 ** 26,
  };
  return new Promise((resolve, reject) => {
    execFile(program, [...first, ...words], options, (error, _, messages) => {
      if (!/^(ENOENT|EACCES|ENOTDIR)$/.test(errorCode(error) ?? ''))
        return resolve({
          succeeded: !error,
          messages: error?.killed ? 'error: the compiler did not finish' : messages,
        });
      const advice = `${HOW_TO_GET[process.platform] ?? 'Install g++ or clang'}, or name yours in the environment variable CXX`;
      reject(
        new InputError('no-compiler', `it needs a C++ compiler, and "${program}" was not found. ${advice}`, {
          program,
        }),
      );
    });
  });
}
