import { statSync } from 'node:fs';
import { Runner } from '../../src/main/runs/runner.ts';
import { streamPath } from '../../src/main/tasks/stream-file.ts';
import { storedTrace } from '../../src/main/traces/store.ts';
import { withFields } from '../../src/shared/hierarchy/hierarchy.ts';
import { forEachPreset, presetRows, PRESETS, type Figures } from '../presets.ts';
import { namedTrace, requestsOf, timeRuns } from '../replays.ts';
import type { Section } from '../section.ts';

export const measure: Section = async (bench) => {
  bench.prepare(PRESETS);
  const runner = new Runner({ jobs: 1 });
  const figures: Figures[] = [];
  for (const path of bench.traces) {
    const trace = await namedTrace(path);
    const values = await forEachPreset(async (preset) => {
      const [run] = await timeRuns(runner, [path], [], { preset });
      const input = { trace, traits: storedTrace(trace)!.traits, program: run.spec.programs[0] };
      return statSync(streamPath(input, withFields(run.spec.hierarchy))).size / requestsOf(run);
    });
    figures.push({ subject: trace.name, values });
  }
  await runner.close();
  return presetRows({ name: 'a filtered stream on disk, for each request', unit: 'B', atMost: 12 }, figures);
};
