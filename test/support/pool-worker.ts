import { existsSync, writeFileSync } from 'node:fs';
import { serveTasks } from '../../src/main/workers/serve.ts';
import { InputError } from '../../src/shared/input-error.ts';

serveTasks(({ act, value }, onProgress) => {
  if (act === 'throw') throw new InputError('invalid-value', value, { value });
  if (act === 'die') process.exit(3);
  if (act === 'die-once' && !existsSync(value)) {
    writeFileSync(value, '');
    process.exit(3);
  }
  while (act === 'report') onProgress(0.5);
  while (act === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50);
  return value;
});
