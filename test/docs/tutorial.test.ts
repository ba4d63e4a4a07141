import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { PACKAGE_FOLDER } from '../../src/main/installation.ts';
import { LAUNCHER, scratchFolder } from '../support/runs.ts';

const page = readFileSync(join(PACKAGE_FOLDER, 'docs', 'tutorial.md'), 'utf8');
// The first block builds the checkout, and defines what `shell` does here.
const [, ...blocks] = page.matchAll(/^```(\w+)\n(.*?)^```/gms);
const folder = scratchFolder();
const read = (name) => readFileSync(join(folder, name), 'latin1');
const squeezed = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().replace(/ +/g, ' '));

function shell(commands) {
  const env = {
    ...process.env,
    CHECKOUT: PACKAGE_FOLDER,
    WAYBENCH_HOME: join(folder, 'home'),
    NO_COLOR: '1',
    FORCE_COLOR: undefined,
  };
  const script = `exec 2>&1; waybench() { "$0" "$LAUNCHER" "$@"; }\n${commands}`;
  const options = { cwd: folder, env: { ...env, LAUNCHER }, encoding: 'utf8' };
  const { status, stdout } = spawnSync('bash', ['-ec', script, process.execPath], options);
  assert.equal(status, 0, `${commands}\n${stdout}`);
  return stdout;
}

test('the tutorial runs, and prints and writes what it says', { skip: process.platform === 'win32' }, () => {
  let output = '';
  for (const [, language, text] of blocks) {
    if (language === 'sh') output = shell(text);
    if (language === 'ts') writeFileSync(join(folder, 'heir.ts'), text);
    for (const shown of language === 'text' ? squeezed(text) : [])
      assert.ok(
        squeezed(output).some((line) => line.startsWith(shown)),
        `"${shown}" is not in:\n${output}`,
      );
  }
  assert.match(read('sizes.pdf'), /^%PDF-/);
  assert.match(read('table.tex'), /Geomean & 1\.000 & 1\.588 & 1\.487 & \\textbf\{1\.595\}/);
  const cited = [...read('methods.tex').matchAll(/\\cite\{(.*?)\}/g)].map(([, key]) => key);
  assert.ok(cited.length >= 2);
  for (const key of cited) assert.ok(read('policies.bib').includes(`{${key},`), key);
});
