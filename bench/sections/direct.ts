import { forEachPreset, presetRows } from '../presets.ts';
import type { Section } from '../section.ts';
import { wholeOf } from '../workbench.ts';

export const measure: Section = async (bench) => {
  bench.prepare();
  const figures = await bench.againstYardstick((trace) =>
    forEachPreset(
      (preset) => bench.command([...wholeOf([trace], preset), '--path', 'direct', '--jobs', '1']).seconds,
    ),
  );
  return presetRows(
    { name: 'one policy on the direct path, whole command', unit: '× xz', atMost: 1.5 },
    figures,
  );
};
