import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { PACKAGE_FOLDER } from '../../src/main/installation.ts';
import { scratchFolder } from '../support/runs.ts';

/** As on Windows, it cannot delete node_modules while a program in there is running. */
const NPM = `
const fs = require('node:fs');
const running = ['self', process.ppid].map((id) => fs.readlinkSync('/proc/' + id + '/exe'));
if (running.some((path) => path.includes('/node_modules/'))) process.exit(1);
fs.rmSync('node_modules', { recursive: true });
fs.writeFileSync('installed', process.argv[2]);`;

test(
  'the packages can be installed again from the Node that is among them',
  { skip: process.platform !== 'linux' },
  () => {
    const root = scratchFolder();
    const node = join(root, 'node_modules', 'node', 'bin', 'node');
    const files = {
      'package.json': '{ "type": "module" }',
      'package-lock.json': JSON.stringify({ packages: { 'node_modules/new': { version: '1.0.0' } } }),
      'npm/package.json': '{}',
      'npm/npm-cli.js': NPM,
      'scripts/setup.js': fs.readFileSync(join(PACKAGE_FOLDER, 'scripts', 'setup.js')),
      'bin/freshness.js': `export const ROOT = ${JSON.stringify(root)}, KERNEL = {}, BUNDLE = {}, isFresh = () => true;`,
      'node_modules/node/bin/node': fs.readFileSync(process.execPath),
    };
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(join(root, name)), { recursive: true });
      fs.writeFileSync(join(root, name), content, { mode: 0o755 });
    }
    const env = { npm_execpath: join(root, 'npm', 'npm-cli.js'), npm_node_execpath: node };
    const { status, stderr } = spawnSync(node, [join(root, 'scripts', 'setup.js')], {
      env,
      encoding: 'utf8',
    });
    assert.equal(status, 0, stderr);
    assert.equal(fs.readFileSync(join(root, 'installed'), 'utf8'), 'ci');
    assert.equal(fs.existsSync(join(root, '.retired-node')), false);
  },
);
