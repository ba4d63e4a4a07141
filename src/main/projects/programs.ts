import { existsSync, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { errorData, isInputError } from '../../shared/input-error.ts';
import { slicedPrograms, type FoundProgram, type SlicedProgram } from '../../shared/project/programs.ts';
import type { Project } from '../../shared/project/schema.ts';
import { pairSlices } from '../../shared/simpoint-pairs.ts';
import { explainFileError } from '../files/file-errors.ts';
import { readSimPointFiles } from '../traces/simpoint-files.ts';
import { namedTrace } from './contents.ts';

const WEIGHTS = /weights/i;
/** How many levels of folders are searched. */
const DEPTH = 3;

/**
 * The programs whose slices are in no group yet, with the weights that files give them. Those are sought beside the
 * slices, or in `weights`: a folder, or one file. A program without any has equal weights, and no `source`.
 */
export function findPrograms(folder: string, project: Project, weights?: string): FoundProgram[] {
  const programs = slicedPrograms(project);
  const homeOf = ({ slices }: SlicedProgram): string =>
    dirname(namedTrace(folder, slices[0]).path ?? join(folder, '-'));
  const byHome = Map.groupBy(programs, (program) =>
    weights === undefined ? homeOf(program) : resolve(weights),
  );
  const filesIn = new Map([...byHome.keys()].map((home) => [home, weightFiles(home, weights !== undefined)]));
  return [...byHome].flatMap(([home, neighbours]) =>
    neighbours.map((program) => {
      const files = filesIn.get(home)!;
      // A file that names no program is that of the only one there is.
      const isOwn = (file: string): boolean =>
        isNamedFor(file, program.name) || (neighbours.length === 1 && (file === home || isPlain(file, home)));
      return weighed(program, files.filter(isOwn), files, (file) => relative(home, file) || basename(file));
    }),
  );
}

function weightFiles(path: string, mustExist: boolean, depth = DEPTH): string[] {
  try {
    if (!statSync(path).isDirectory()) return [path];
    return readdirSync(path, { withFileTypes: true })
      .filter(({ name }) => !name.startsWith('.'))
      .flatMap((entry) => {
        const child = join(path, entry.name);
        if (entry.isDirectory()) return depth > 1 ? weightFiles(child, false, depth - 1) : [];
        return WEIGHTS.test(entry.name) && !/\.(gz|xz|zip|tgz)$/i.test(entry.name) ? child : [];
      });
  } catch (error) {
    if (mustExist) throw explainFileError(error, `Cannot read ${path}`);
    return [];
  }
}

/** `mcf` for mcf.weights and weights_mcf.txt, and nothing for weights.out. */
function stemOf(file: string): string {
  return basename(file)
    .replace(/\.(out|txt|csv)$/i, '')
    .replace(/[-_.]?weights[-_.]?/i, '');
}

function isPlain(file: string, folder: string): boolean {
  return stemOf(file) === '' && dirname(file) === folder;
}

function isNamedFor(file: string, program: string): boolean {
  return (stemOf(file) || basename(dirname(file))) === program;
}

/** By its own file, or else by one that names its slices. */
function weighed(
  program: SlicedProgram,
  own: readonly string[],
  all: readonly string[],
  nameOf: (file: string) => string,
): FoundProgram {
  const { name, slices } = program;
  const without = (remark: string): FoundProgram => ({
    name,
    slices: slices.map(({ id }) => ({ trace: id, weight: 1 })),
    remark,
  });
  if (own.length > 1) return without(`Several files could hold its weights: ${own.map(nameOf).join(', ')}.`);
  for (const file of own.length > 0 ? own : all) {
    const simpoints = join(dirname(file), basename(file).replace(WEIGHTS, 'simpoints'));
    try {
      const points = readSimPointFiles(
        file,
        simpoints !== file && existsSync(simpoints) ? simpoints : undefined,
      );
      const { weights, by, absent } = pairSlices(
        slices.map((slice) => slice.name),
        points,
      );
      if (own.length === 0 && by !== 'name') continue;
      // SimPoint lists its weights by cluster, which is not the order of the slices.
      if (by === 'order')
        return without(
          `${nameOf(file)} has no simpoints file beside it to say which slice has which weight.`,
        );
      if (weights.includes(0))
        return without(
          `${nameOf(file)} gives ${slices[weights.indexOf(0)].name} a weight of 0. Remove that trace.`,
        );
      return {
        name,
        slices: slices.map(({ id }, at) => ({ trace: id, weight: weights[at] })),
        source: nameOf(file),
        remark: absent,
      };
    } catch (error) {
      if (!isInputError(error)) throw error;
      if (own.length > 0) return without(errorData(error).message);
    }
  }
  return without('No file gives its weights.');
}
