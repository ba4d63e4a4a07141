// `npm run pin`: rewrites the pinned results, unless a number has moved and its revision has not risen.
import { compare, measure, readPins, writePins } from './pins.ts';

const now = await measure();
const { unannounced } = compare(readPins(), now);
if (unannounced.length > 0) {
  console.error(`${unannounced.join('\n')}\n\nThe pins were not rewritten.`);
  process.exitCode = 1;
} else {
  writePins(now);
  console.log(`Pinned ${Object.keys(now.runs).length} runs.`);
}
