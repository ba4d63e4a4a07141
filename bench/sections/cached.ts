import { median, type Section } from '../section.ts';
import { wholeOf } from '../workbench.ts';

const RUNS = 5;

export const measure: Section = async (bench) => {
  const args = [...wholeOf(bench.traces), '--policy', 'lru,srrip,drrip,ship,optb'];
  bench.command(args);
  const value = median(Array.from({ length: RUNS }, () => bench.command(args).seconds));
  return [{ name: 'five policies on every trace, all stored, whole command', value, unit: 's', atMost: 0.5 }];
};
