import { forEachPreset, presetRows } from '../presets.ts';
import type { Section } from '../section.ts';
import { wholeOf } from '../workbench.ts';

export const measure: Section = async (bench) => {
  const figures = await bench.againstYardstick((trace) =>
    forEachPreset(
      (preset) => bench.coldCommand([...wholeOf([trace], preset), '--jobs', '2'], { keep: true }).seconds,
    ),
  );
  return presetRows(
    { name: 'import, filter and one policy, whole command', unit: '× xz', atMost: 2.5 },
    figures,
  );
};
