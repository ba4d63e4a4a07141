import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { test } from 'node:test';
import { resourcePath } from '../../../src/main/installation.ts';
import { parseProjectText, projectText } from '../../../src/main/projects/format.ts';
import { readProject } from '../../../src/main/projects/project-file.ts';
import { experimentRequest } from '../../../src/main/requests/from-project.ts';
import { resultsPerWorkload } from '../../../src/main/requests/request.ts';
import { sandbox } from '../../support/projects.ts';

const newFolder = sandbox();
const example = readProject(resourcePath('example'));
const text = projectText({ ...example.project, name: 'Müller 缓存' });

function read(content) {
  const folder = newFolder();
  writeFileSync(join(folder, 'project.json'), content);
  return readProject(folder).project;
}

test('the example names the bundled traces and known policies', () => {
  const { folder, project } = example;
  for (const { path, hash } of project.traces) {
    assert.equal(
      createHash('sha256')
        .update(readFileSync(resolve(folder, path)))
        .digest('hex'),
      hash,
      path,
    );
  }
  const sizes = project.experiments.map(
    (each) => resultsPerWorkload(experimentRequest(folder, project, each)),
  );
  assert.deepEqual(sizes, [5, 5]);
});

test('the text reads back the same, with units and a line for each mix', () => {
  assert.equal(projectText(parseProjectText(text).project), text);
  assert.match(text, /^{\n {2}"format": "waybench-project",\n {2}"version": 2,\n/);
  assert.match(text, /"size": "2MiB"/);
  assert.match(
    text,
    /\n {4}{"id": "mix-1", "name": "mix-1", "cores": \["gcc", "chase", "join", "stencil"\]},\n/,
  );
});

test('a byte-order mark, UTF-16, CRLF and comments change nothing', () => {
  const utf16 = (content) => Buffer.from(content, 'utf16le');
  const crlf = text.replaceAll('\n', '\r\n');
  for (const content of [
    `\ufeff${text}`,
    crlf,
    utf16(`\ufeff${crlf}`),
    utf16(`\ufeff${text}`).swap16(),
    utf16(text),
    `// a\n\n${text}`,
  ]) {
    assert.equal(projectText(read(content)), text);
  }
});

test('a fault is named with its file and place', () => {
  for (const [content, message] of [
    ['', /project\.json: the file is empty/],
    ['null', /not a Waybench project/],
    ['{"name": "an npm package"}', /not a Waybench project/],
    [text.slice(0, 60), /project\.json: line 4, column \d+: not valid JSON/],
    [text.replace('  "name"', '<<<<<<< HEAD\n  "name"'), /line 4, column 1: a merge left conflict markers/],
    [
      text.replace('"version": 2', '"version": 3'),
      /newer Waybench \(format version 3; this one reads up to 2\)/,
    ],
    [text.replace('"version": 2', '"version": "2"'), /"version" must be a whole number/],
    [text.replace('"2MiB"', '"2 miles"'), /hierarchies\[0\]\.machine\.llc\.size: "2 miles" is not a size/],
    [text.replace('"cores": ["gcc"', '"cores": ["gc"'), /mix "mix-1": no trace has the id "gc"/],
    [text.replace('"id": "perl"', '"id": "gcc"'), /another workload already has the id "gcc"/],
    [text.replace('"hatching"', '"hatchng"'), /figures\[0\]: .*"hatchng"/],
    [text.replace('"seeds"', '"seed"'), /experiments\[0\]: .*"seed"/],
  ]) {
    assert.throws(() => read(content), { name: 'InputError', message });
  }
});

test('a file past the limit is refused without being read', () => {
  const folder = newFolder();
  writeFileSync(join(folder, 'project.json'), text);
  truncateSync(join(folder, 'project.json'), 33 * 2 ** 20);
  assert.throws(() => readProject(folder), /at most 32 MiB/);
});

test('sweeps past the limit on runs are refused before they are all expanded', () => {
  const { folder, project } = example;
  const policies = Array(20_000).fill({ id: 'bip', parameters: { epsilon: '0..0.9+0.0001' } });
  const policySets = project.policySets.map((set) => ({ ...set, policies }));
  assert.throws(
    () => experimentRequest(folder, { ...project, policySets }, project.experiments[0]),
    /more than 100000 runs/,
  );
});
