import subsetFont from 'subset-font';
import { pathData, rounded, type PathShape, type Scene, type TextShape } from '../../shared/figures/scene.ts';
import { FEATURES, type Typeface } from './fonts.ts';

/** For editors that ignore embedded fonts. The first three have Arimo's widths. */
const SYSTEM_FONTS = "Arial, Helvetica, 'Liberation Sans', sans-serif";

function escapeXml(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

function path(shape: PathShape): string {
  const { fill = 'none', stroke } = shape;
  const dash = stroke?.dash?.length ? ` stroke-dasharray="${stroke.dash.map(rounded).join(' ')}"` : '';
  const outline = stroke ? ` stroke="${stroke.colour}" stroke-width="${stroke.widthPt}"${dash}` : '';
  return `<path d="${pathData(shape)}" fill="${fill}"${outline}/>`;
}

function placement({ x, y, angle }: TextShape): string {
  return `translate(${rounded(x)} ${rounded(y)})${angle ? ` rotate(${-angle})` : ''}`;
}

function document(
  { widthPt, heightPt, shapes }: Scene,
  head: string,
  text: (shape: TextShape) => string,
): string {
  const [width, height] = [rounded(widthPt), rounded(heightPt)];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}pt" height="${height}pt" viewBox="0 0 ${width} ${height}" stroke-linejoin="round" xml:space="preserve">`,
    head,
    `<rect width="${width}" height="${height}" fill="#ffffff"/>`,
    ...shapes.map((shape) => (shape.kind === 'path' ? path(shape) : text(shape))),
    '</svg>\n',
  ].join('\n');
}

/** Labels stay text, and the file carries the glyphs that they use. */
export async function toSvg(scene: Scene, typeface: Typeface): Promise<string> {
  const runs = scene.shapes.flatMap((shape) => (shape.kind === 'text' ? typeface.runs(shape) : []));
  const rules: string[] = [];
  const families = new Set<string>();
  for (const [face, used] of Map.groupBy(runs, (run) => run.face)) {
    const woff = await subsetFont(face.bytes, used.map(({ text }) => text).join(''), {
      targetFormat: 'woff',
    });
    const [family, weight] = face === typeface.bold ? ['Arimo', ' font-weight: bold;'] : [face.name, ''];
    rules.push(
      `@font-face { font-family: '${family}';${weight} src: url(data:font/woff;base64,${woff.toString('base64')}); }`,
    );
    families.add(`'${family}'`);
  }
  rules.push(
    `text { font-family: ${[...families, SYSTEM_FONTS].join(', ')}; font-synthesis: none; font-kerning: none; font-variant-ligatures: none; text-rendering: geometricPrecision; white-space: pre; }`,
  );
  return document(scene, `<style>\n${rules.join('\n')}\n</style>`, (shape) => {
    const text = escapeXml(
      typeface
        .runs(shape)
        .map((run) => run.text)
        .join(''),
    );
    return `<text transform="${placement(shape)}" font-size="${shape.sizePt}" fill="${shape.colour}"${shape.bold ? ' font-weight="bold"' : ''}>${text}</text>`;
  });
}

/** The same drawing with its labels as outlines, which a rasteriser can draw with no fonts. */
export function toOutlinedSvg(scene: Scene, typeface: Typeface): string {
  return document(scene, '', (shape) => {
    const glyphs = typeface.runs(shape).flatMap(({ face: { font }, text, start }) => {
      const { glyphs, positions } = font.layout(text, { ...FEATURES });
      const scale = shape.sizePt / font.unitsPerEm;
      let x = start * font.unitsPerEm;
      return glyphs.map((glyph, at) => {
        const { xOffset, yOffset, xAdvance } = positions[at];
        const transform = `scale(${scale} ${-scale}) translate(${x + xOffset} ${yOffset})`;
        x += xAdvance;
        return `<path transform="${transform}" d="${glyph.path.toSVG()}"/>`;
      });
    });
    return `<g transform="${placement(shape)}" fill="${shape.colour}">${glyphs.join('')}</g>`;
  });
}
