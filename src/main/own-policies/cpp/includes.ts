import { posix } from 'node:path';
import { withoutComments } from './code.ts';

export interface Include {
  readonly target: string;
  readonly line: number;
}

/** ChampSim's headers and those of its {fmt}, which resources/champsim stands in for. */
const SIMULATOR_HEADER = new RegExp(
  String.raw`(^|/)((access_type|address|block|cache|champsim|champsim_constants|champsim_crc2|channel|chrono|` +
    String.raw`dram_controller|extent|instruction|memory_class|modules|ooo_cpu|operable|set|uncore|util|vmem)\.h|(msl|util|fmt)/\w+\.h)$`,
);

export function isSimulatorHeader(target: string): boolean {
  return SIMULATOR_HEADER.test(target);
}

export function includesIn(text: string): Include[] {
  return withoutComments(text)
    .split('\n')
    .flatMap((line, index) => {
      const target = /^\s*#\s*include\s*["<]([^">]+)[">]/.exec(line)?.[1];
      return target ? { target: target.replaceAll('\\', '/'), line: index + 1 } : [];
    });
}

/** Where a header may lie: beside the file that includes it, beside the policy, or in its simulator's inc folder. */
export function placesOf(target: string, includer: string, first: string): string[] {
  const folders = [includer, first].map(posix.dirname);
  return [...folders, `${folders[1]}/../inc`, `${folders[1]}/../../inc`].map((folder) =>
    posix.join(folder, target),
  );
}
