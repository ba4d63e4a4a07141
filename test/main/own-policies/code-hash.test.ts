import assert from 'node:assert/strict';
import { test } from 'node:test';
import { codeHash } from '../../../src/main/own-policies/code-hash.ts';

const areAlike = (first, second) => codeHash({ source: first }) === codeHash({ source: second });

test('comments, blank lines and indentation are no part of the code', () => {
  const source = 'const ways: number = 4;\nconst half = (n: number) => `${n / 2}`;\n';
  assert.ok(areAlike(source, `// Why.\n\n/** Ways. */\n${source.replace('= 4;', '=   4; // four')}// End`));
  assert.ok(areAlike(source, source.replace('${n / 2}', '${n /* lines */ / 2}')));
});

test('what only looks like a comment is code', () => {
  for (const [first, second] of [
    ['a = "// one"', 'a = "// two"'],
    ['a = `/* one */`', 'a = `/* two */`'],
    ['a = / \\/\\/ one/', 'a = / \\/\\/ two/'],
    ['a = n! / 2; b = "x/y // one"', 'a = n! / 2; b = "x/y // two"'],
    ['a = "one  two"', 'a = "one two"'],
    ['return /* */ way', 'return /*\n*/ way'],
    ['a + +b', 'a ++b'],
    ['a = "unended // one', 'a = "unended // two'],
  ]) {
    assert.ok(!areAlike(first, second), first);
  }
});
