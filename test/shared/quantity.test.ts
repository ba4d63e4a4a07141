import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  approximateBytes,
  formatBytes,
  formatCount,
  parseBytes,
  parseCount,
} from '../../src/shared/quantity.ts';

test('sizes are binary, however the unit is spelled', () => {
  for (const text of ['2MiB', '2 MB', '2m', '2048KiB', '2048kB', '2097152', '2_097_152B']) {
    assert.equal(parseBytes(text), 2_097_152, text);
  }
  assert.equal(parseBytes('35.75MiB'), 37_486_592);
});

test('counts are decimal and exact', () => {
  assert.deepEqual(
    ['14.9M', '1.1k', '2B', '2G', '1e6', '0'].map(parseCount),
    [14_900_000, 1100, 2e9, 2e9, 1e6, 0],
  );
});

test('what is not a quantity is refused with the cause', () => {
  assert.throws(() => parseBytes('2 parsecs'), /not a size/);
  assert.throws(() => parseBytes('0.1KiB'), /not a whole number of bytes/);
  assert.throws(() => parseCount('-5M'), /negative/);
  assert.throws(() => parseCount('1e400'), /too large/);
  for (const text of ['', '1,00', '5MiB', '0x10', '1constructor'])
    assert.throws(() => parseCount(text), /not a number/);
});

test('formatting loses nothing', () => {
  assert.deepEqual(
    [37_486_592, 1536, 1025, 64].map((bytes) => formatBytes(bytes)),
    ['35.75MiB', '1.5KiB', '1025B', '64B'],
  );
  assert.deepEqual([14_900_000, 265_775, 500].map(formatCount), ['14.9M', '265.775K', '500']);
  for (let value = 1; value < 2 ** 40; value = value * 3 + 1024) {
    assert.equal(parseBytes(formatBytes(value)), value);
    assert.equal(parseCount(formatCount(value)), value);
  }
  assert.equal(approximateBytes(17_500), '17.1 KiB');
});
