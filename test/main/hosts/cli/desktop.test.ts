import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { runDesktop } from '../../../../src/main/hosts/cli/desktop.ts';
import { scratchFolder } from '../../../support/runs.ts';

const folder = (process.env.ELECTRON_OVERRIDE_DIST_PATH = scratchFolder());

const DEATHS = [
  [
    '[7:0108/144523.4:FATAL:setuid_sandbox_host.cc(158)] The SUID sandbox helper binary was found, but is not configured correctly.',
    'kill -TRAP $$',
    /sandbox helper is not set up.*chrome-sandbox, and give it mode 4755/,
  ],
  [
    'electron: error while loading shared libraries: libnss3.so: cannot open',
    'exit 127',
    /lacks libnss3\.so\)/,
  ],
  [
    '[7:0108/1.4:FATAL:gpu_data_manager.cc(4)] GPU process is not usable.',
    'kill -ILL $$',
    /\(GPU process is not usable\)/,
  ],
  ['FATAL: the disk is full', 'exit 1', /\(the disk is full\)/],
  ['', 'kill -KILL $$', /\(SIGKILL\)/],
  ['A harmless remark', 'exit 0', /^closed$/],
];

test('a window that dies has its cause named', { skip: process.platform === 'win32' }, async (t) => {
  t.mock.method(process.stderr, 'write', () => true);
  for (const [words, end, cause] of DEATHS) {
    writeFileSync(join(folder, 'electron'), `#!/bin/sh\nulimit -c 0\necho '${words}' >&2\n${end}\n`, {
      mode: 0o755,
    });
    assert.match((await runDesktop([])) ?? 'closed', cause);
  }
});
