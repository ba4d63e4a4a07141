import assert from 'node:assert/strict';
import { existsSync, globSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'node:test';
import { PACKAGE_FOLDER } from '../../src/main/installation.ts';

const README = join(PACKAGE_FOLDER, 'README.md');
const pages = globSync('docs/*.md', { cwd: PACKAGE_FOLDER }).map((path) => join(PACKAGE_FOLDER, path));
const prose = (path) => readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');

function linksIn(page) {
  return [...prose(page).matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]*))?\)/g)].map(([text, path, anchor]) => ({
    text: `${page}: ${text}`,
    path: path ? join(dirname(page), path) : page,
    anchor,
  }));
}

/** As GitHub makes them. */
function anchorsIn(page) {
  const slug = (title) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-');
  const seen = new Map();
  return [...prose(page).matchAll(/^#+ (.*)$/gm)].map(([, title]) => {
    const count = seen.get(slug(title)) ?? 0;
    seen.set(slug(title), count + 1);
    return count > 0 ? `${slug(title)}-${count}` : slug(title);
  });
}

test('every link in the manual leads to a file, and to a heading in it', () => {
  const broken = [README, ...pages]
    .flatMap(linksIn)
    .filter(({ path, anchor }) => !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor)));
  assert.deepEqual(
    broken.map(({ text }) => text),
    [],
  );
});

test('the README links to every page', () => {
  const linked = linksIn(README).map(({ path }) => path);
  assert.deepEqual(
    pages.filter((page) => !linked.includes(page)),
    [],
  );
});
