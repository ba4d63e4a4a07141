import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { exportFigure, previewFigure } from '../../../src/main/export/figure.ts';
import { Typeface } from '../../../src/main/export/fonts.ts';
import { toOutlinedSvg } from '../../../src/main/export/svg.ts';
import { gpuPreset } from '../../../src/main/hierarchies/presets.ts';
import { catalogueEntries } from '../../../src/main/policies/catalogue.ts';
import { figureSchema } from '../../../src/shared/figures/figure.ts';
import { AWKWARD_NAMES, madeUpGrid, madeUpResult as run, sourceOf } from '../../support/results.ts';

const folder = mkdtempSync(join(tmpdir(), 'waybench-export-'));
after(() => rmSync(folder, { recursive: true }));

const catalogue = catalogueEntries();
const source = sourceOf(
  madeUpGrid({ workloads: AWKWARD_NAMES, policies: ['lru', 'srrip', 'drrip', 'ship'] }),
  { catalogue },
);
const figureWith = (settings) =>
  figureSchema.parse({
    id: 'f',
    name: 'Gains & losses',
    panels: [{ kind: 'bars', metric: 'speedup' }],
    ...settings,
  });
const bytesOf = async (format, settings, from = source, dpi) =>
  Buffer.from((await exportFigure(figureWith(settings), from, format, dpi)).bytes);
const textOf = async (...given) => String(await bytesOf(...given));

const tool = (name, ...args) => spawnSync(name, args, { cwd: folder, encoding: 'utf8' });
const needs = (name) => ({ skip: tool(name, '-v').error && `${name} is not installed` });

test('a PDF has the width of a column, embeds TrueType fonts and holds no picture', async () => {
  // 252, 516, 241.15 and 506.3 of TeX's points, which are 72.27 to the inch.
  for (const [venue, columns, width] of [
    ['ieee', 1, 251.06],
    ['ieee', 2, 514.07],
    ['acm', 1, 240.25],
    ['acm', 2, 504.4],
  ]) {
    const pdf = (await bytesOf('pdf', { venue, columns })).toString('latin1');
    assert.equal(Number(Number(/MediaBox \[0 0 ([\d.]+)/.exec(pdf)[1]).toFixed(2)), width);
    assert.equal(pdf.match(/\/FontFile2/g).length, pdf.match(/\/Subtype \/Type0/g).length);
    assert.doesNotMatch(pdf, /\/Type3|\/Subtype \/Type1|\/Subtype \/Image/);
  }
});

test('Poppler finds every font embedded, and every name as text', needs('pdffonts'), async () => {
  writeFileSync(join(folder, 'figure.pdf'), await bytesOf('pdf'));
  const fonts = tool('pdffonts', 'figure.pdf').stdout.trim().split('\n').slice(2);
  assert.ok(fonts.length >= 2);
  for (const font of fonts) assert.match(font, /CID TrueType +Identity-H +yes yes yes/);
  const text = tool('pdftotext', '-enc', 'UTF-8', 'figure.pdf', '-').stdout;
  for (const name of AWKWARD_NAMES) assert.ok(text.includes(name), name);
});

test('the same figure gives the same PDF', async () => {
  assert.deepEqual(await bytesOf('pdf'), await bytesOf('pdf'));
});

test('the preview is the exported SVG, whose names are escaped text', async () => {
  const svg = await textOf('svg');
  assert.equal((await previewFigure(figureWith(), source)).svg, svg);
  for (const name of ['=1+1', '&lt;b&gt;', 'a_b &amp; 5%', 'Müller 缓存'])
    assert.ok(svg.includes(`>${name}</text>`), name);
  assert.match(svg, /font-family: 'noto-sans-sc-\d+'; src: url\(data:/);
});

test('control characters and missing glyphs leave the SVG well formed, with a note', async () => {
  const odd = sourceOf(madeUpGrid({ workloads: ['a\u0001\nb', 'क\ud800'], policies: ['lru', 'ship'] }));
  const { svg, notes } = await previewFigure(figureWith(), odd);
  assert.ok(svg.includes('>a  b</text>') && svg.includes('>[U+0915][U+D800]</text>'));
  assert.match(notes.join(), /The fonts lack क/);
});

test('Chinese, Japanese and Korean names have outlines to rasterise', async () => {
  const text = '缓存快取キャ캐시';
  const typeface = await Typeface.covering(text);
  const shape = { kind: 'text', text, x: 0, y: 8, angle: 0, sizePt: 8, colour: '#000000' };
  const svg = toOutlinedSvg({ widthPt: 80, heightPt: 10, shapes: [shape] }, typeface);
  assert.equal(new Set(svg.match(/ d="M[^"]{40,}"/g)).size, 8);
  assert.equal(typeface.missing.size, 0);
});

test('a PNG has the chosen resolution, and records it', async () => {
  const png = await bytesOf('png', { columns: 1 }, source, 300);
  assert.equal(png.readUInt32BE(16), 1046);
  assert.equal(png.readUInt32BE(png.indexOf('pHYs') + 4), 11_811);
  await assert.rejects(bytesOf('png', { plotHeightPt: 500 }, source, 2400), {
    name: 'InputError',
    message: /lower resolution/,
  });
});

test('CSV keeps names as text and numbers in full, against the chosen baseline', async () => {
  const results = ['=1+1', 'a,"b"', 'Müller 缓存'].flatMap((workload) => [
    run({ workload }),
    run({ workload, policy: 'ship', ipcs: [3] }),
  ]);
  const [header, ...rows] = (await textOf('csv', { baseline: { policy: 'ship' } }, sourceOf(results))).split(
    '\n',
  );
  assert.match(header, /^\ufeffworkload,policy,/);
  assert.deepEqual(
    [0, 2, 4].map((at) => rows[at].split(',lru,')[0]),
    ["'=1+1", '"a,""b"""', 'Müller 缓存'],
  );
  assert.equal(rows[0].split(',')[header.split(',').indexOf('speedup')], String(1 / 3));
});

test('the LaTeX table holds the plotted numbers, with names escaped', async () => {
  const results = [
    ['a_b & 5%', 2],
    ['<b>', 8],
  ].flatMap(([workload, ipc]) => [run({ workload }), run({ workload, policy: 'ship', ipcs: [ipc] })]);
  const table = await textOf('tex', { intervals: false }, sourceOf(results, { catalogue }));
  for (const line of [
    String.raw`Workload & LRU & SHiP \\`,
    String.raw`a\_b \& 5\% & 1.000 & \textbf{2.000} \\`,
    String.raw`\textless{}b\textgreater{} & 1.000 & \textbf{8.000} \\`,
    String.raw`Geomean & 1.000 & \textbf{4.000} \\`,
  ]) {
    assert.ok(table.includes(line), line);
  }
});

test('the methods cite each paper once, under the keys of the BibTeX', async () => {
  const [methods, bib] = [await textOf('methods'), await textOf('bib')];
  assert.match(
    methods,
    /LRU, SRRIP~\\cite\{jaleel2010high\}, DRRIP~\\cite\{jaleel2010high\} and SHiP~\\cite\{wu2011ship\}/,
  );
  assert.match(
    methods,
    /5 mixes .* on 4 cores, and measure 1 million instructions on each core after 200,000 of warm-up/,
  );
  assert.match(bib, / and Steely, Jr\., Simon C\. and /);
  assert.deepEqual(bib.match(/^@\w+\{.*/gm), [
    '@inproceedings{jaleel2010high,',
    '@inproceedings{wu2011ship,',
  ]);
});

test('the methods describe a GPU, and say which traces are synthetic', async () => {
  const { hierarchy } = gpuPreset();
  const results = madeUpGrid({ workloads: ['lud', 'made'], policies: ['lru', 'ship'], cores: 1 }).map(
    (result) => ({
      ...result,
      setup: { ...result.setup, hierarchy, synthetic: result.workload === 'made' },
    }),
  );
  const methods = await textOf('methods', {}, sourceOf(results, { catalogue }));
  assert.match(methods, /The GPU has 8 compute units at 1~GHz.*L1 \(16~KiB, 8-way\)[^]* on the GPU, /);
  assert.match(methods, /The trace of made is synthetic/);
  assert.doesNotMatch(methods, /reorder buffer|out-of-order/);
});

test('the table, methods and bibliography compile, whatever the names', needs('pdflatex'), async () => {
  const workloads = [...AWKWARD_NAMES, '[1]*\\input{x}$#^~', '"`|ą--캐시\n\n'];
  const all = sourceOf(madeUpGrid({ workloads, policies: catalogue.map(({ id }) => id) }), { catalogue });
  writeFileSync(
    join(folder, 'table.tex'),
    await textOf(
      'tex',
      { name: 'Müller 缓存 & co' },
      { ...all, results: all.results.filter(({ policy }) => policy === 'lru') },
    ),
  );
  writeFileSync(join(folder, 'methods.tex'), await textOf('methods', {}, all));
  writeFileSync(join(folder, 'policies.bib'), await textOf('bib', {}, all));
  const body = String.raw`\input{table}\input{methods}\bibliographystyle{plain}\bibliography{policies}`;
  writeFileSync(
    join(folder, 'paper.tex'),
    String.raw`\documentclass{article}\usepackage{booktabs}\begin{document}${body}\end{document}`,
  );
  const typeset = () => tool('pdflatex', '-halt-on-error', '-draftmode', 'paper');
  for (const step of [typeset, () => tool('bibtex', 'paper'), typeset]) {
    const { status, stdout } = step();
    assert.equal(status, 0, stdout);
  }
  assert.doesNotMatch(readFileSync(join(folder, 'paper.blg'), 'utf8'), /Warning/);
});

test('a figure with nothing to plot is refused, and absent names are reported', async () => {
  await assert.rejects(bytesOf('svg', {}, sourceOf([])), { name: 'InputError', message: /no results yet/ });
  await assert.rejects(bytesOf('csv', { filters: { policies: ['opt'] } }), {
    name: 'InputError',
    message: /filters/,
  });
  const { notes } = await previewFigure(figureWith({ filters: { policies: ['ship', 'opt'] } }), source);
  assert.match(notes.join(), /no results: opt/);
});

test("an explanation panel plots a result's counters", async () => {
  const samples = [0, 1].map((at) => ({ cycle: at * 1000, counters: { selector: at } }));
  const timed = { ...source, timeline: () => ({ measuredFromCycle: 0, samples }) };
  const panel = { kind: 'explanation', topic: 'counters', workload: '<b>', policy: 'drrip' };
  assert.match(await textOf('svg', { panels: [panel] }, timed), />Selector</);
  await assert.rejects(bytesOf('svg', { panels: [{ ...panel, topic: 'luck' }] }, timed), {
    name: 'InputError',
    message: /luck/,
  });
});
