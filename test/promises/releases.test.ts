// Each file in releases/ was recorded from that release, and never changes: a missing line is a broken promise.
import assert from 'node:assert/strict';
import { globSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PACKAGE_FOLDER } from '../../src/main/installation.ts';
import { surfaceOf } from './surface.ts';

const RELEASES = join(import.meta.dirname, 'releases');
const present = new Set(await surfaceOf());

for (const name of readdirSync(RELEASES)) {
  const promised = readFileSync(join(RELEASES, name), 'utf8').trim().split(/\r?\n/);

  test(`the commands, flags, exports, routes and JSON fields of ${name} are all still there`, () => {
    assert.deepEqual(
      promised.filter((line) => !present.has(line)),
      [],
    );
  });

  test(`no route of ${name} demands a field that it did not take`, () => {
    const demands = [...present].filter((line) => {
      const [, route, field] = /^route (\S+) takes (\S+)$/.exec(line) ?? [];
      const isNew = promised.includes(`route ${route}`) && !promised.includes(line);
      return isNew && !present.has(`route ${route} can do without ${field}`);
    });
    assert.deepEqual(demands, []);
  });
}

test('every error code in the manual is still given', () => {
  const read = (path) => readFileSync(join(PACKAGE_FOLDER, path), 'utf8');
  const files = globSync('src/**/*.{ts,svelte}', { cwd: PACKAGE_FOLDER });
  const source = files
    .filter((path) => !path.endsWith('remedies.ts'))
    .map(read)
    .join();
  const rows = read('docs/errors.md')
    .split('## The codes')[1]
    .split('\n')
    .filter((line) => line.startsWith('| `'));
  const codes = rows.flatMap((row) => row.split('|')[1].match(/[a-z-]+/g));
  assert.ok(codes.includes('trace-cut-short'));
  assert.deepEqual(
    codes.filter((code) => !source.includes(`'${code}'`)),
    [],
  );
});
