import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exportFigure } from '../../src/main/export/figure.ts';
import { catalogueEntries } from '../../src/main/policies/catalogue.ts';
import { provenanceText } from '../../src/shared/catalogue.ts';
import { figureSchema } from '../../src/shared/figures/figure.ts';
import { madeUpGrid, sourceOf } from '../support/results.ts';

test('an entry says when its paper was not at hand', () => {
  assert.equal(
    provenanceText({ paper: true, code: true }),
    "Built from the original paper and the authors' code.",
  );
  assert.equal(
    provenanceText({ description: 'Michaud (2010)', check: 'It matched.' }),
    'Built from the description in Michaud (2010), without the original paper. It matched.',
  );
});

test('the methods say what each policy was built from', async () => {
  const results = madeUpGrid({ workloads: ['a'], policies: ['lru', 'ucp', 'ship', 'pipp'] });
  const figure = figureSchema.parse({ id: 'f', name: 'F', panels: [{ kind: 'bars', metric: 'speedup' }] });
  const { bytes } = await exportFigure(
    figure,
    sourceOf(results, { catalogue: catalogueEntries() }),
    'methods',
  );
  assert.deepEqual(
    Buffer.from(bytes)
      .toString()
      .match(/^.* implemented from .*$/gm),
    [
      'UCP and PIPP are each implemented from the description in Agriomallos (2015).',
      'SHiP is implemented from the original paper.',
    ],
  );
});
