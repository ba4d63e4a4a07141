import { existsSync } from 'node:fs';
import { rename, rm, writeFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { InputError } from '../../../../shared/input-error.ts';
import { syntheticTrace } from '../../../../sim/gpu/synthetic/generate.ts';
import { SYNTHETIC_KERNELS } from '../../../../sim/gpu/synthetic/kernels.ts';
import { partialPath } from '../../../files/atomic-file.ts';
import { explainFileError } from '../../../files/file-errors.ts';
import { MAX_SEED } from '../../../requests/check.ts';
import { SYNTHETIC_ENDING, syntheticBytes } from '../../../traces/synthetic.ts';
import { wholeNumber } from '../options.ts';
import { print } from '../terminal.ts';

interface Flags {
  readonly size?: number;
  readonly seed?: number;
  readonly out?: string;
}

export function define(command: Command): void {
  const kernels = SYNTHETIC_KERNELS.map(
    ({ id, summary, defaultSize, unit }) => `  ${id.padEnd(17)}${summary} (${defaultSize} ${unit})`,
  );
  command
    .argument('<kernel...>', 'one or more of the kernels below')
    .option('--size <n>', 'its elements, rows or vertices', wholeNumber('--size', 1, 2 ** 31))
    .option('--seed <n>', 'for spmv and bfs (default: 1)', wholeNumber('--seed', 0, MAX_SEED))
    .option('--out <file>', `plain text unless it ends in .gz (default: synthetic-KERNEL${SYNTHETIC_ENDING})`)
    .addHelpText(
      'after',
      `\nKernels:\n${kernels.join('\n')}\n\nRun a file with "waybench run FILE --hierarchy gpu".`,
    )
    .action(generate);
}

async function generate(kernels: string[], { size, seed, out }: Flags): Promise<void> {
  if (out !== undefined && kernels.length > 1)
    throw new InputError('conflicting-options', '--out names one file, so it takes one kernel', {
      option: 'out',
    });
  // A file of the default name is this same trace, and may be written again.
  if (out !== undefined && existsSync(out))
    throw new InputError('file-exists', `${out} exists already. Choose another name.`, { path: out });
  for (const trace of kernels.map((kernel) => syntheticTrace({ kernel, size, seed }))) {
    const path = out ?? trace.name + SYNTHETIC_ENDING;
    const partial = partialPath(path);
    try {
      await writeFile(partial, syntheticBytes(trace, /\.gz$/i.test(path)), { flag: 'wx' });
      await rename(partial, path);
    } catch (error) {
      await rm(partial, { force: true }).catch(() => {});
      throw explainFileError(error, `Cannot write ${path}`);
    }
    print(path);
  }
}
