import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { create, type Font } from 'fontkit';
import subsetFont from 'subset-font';
import type { TextShape } from '../../shared/figures/scene.ts';
import { codePointText, runsOf } from '../../shared/figures/text/characters.ts';

const { resolve } = createRequire(import.meta.url);

/** Arimo has the widths of Arial and Helvetica, and covers the Latin, Greek and Cyrillic scripts. */
const MAIN_FONTS = { Arimo: '400Regular', 'Arimo Bold': '700Bold' };
/** These come in slices of a few hundred characters, so a figure reads only those that it needs. */
const FALLBACK_FAMILIES = ['noto-sans-sc', 'noto-sans-kr'];

export interface Face {
  readonly name: string;
  /** A TrueType file. */
  readonly bytes: Buffer;
  readonly font: Font;
}

/** A stretch of text in one face. Lengths are in units of the font size. */
export interface Run {
  readonly face: Face;
  readonly text: string;
  readonly start: number;
  readonly width: number;
}

/** Kerning is off, so that every viewer sets a text at the width that the layout assumed. */
export const FEATURES = { kern: false, liga: false };

let mainFaces: Promise<Face[]> | undefined;

function faceOf(name: string, bytes: Buffer): Face {
  return { name, bytes, font: create(bytes) as Font };
}

function covers({ font }: Face, character: string): boolean {
  return font.hasGlyphForCodePoint(character.codePointAt(0)!);
}

/** Line breaks and other controls would break a line of text, and XML forbids most of them. */
function printable(text: string): string {
  return text.normalize('NFC').replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}

/** The faces for one figure's text. */
export class Typeface {
  /** Characters that no face has. Their code points are drawn instead. */
  readonly missing = new Set<string>();
  private readonly faces: readonly Face[];
  /** Scripts that it lacks stay regular. */
  readonly bold: Face;
  private readonly widths = new Map<string, number>();

  private constructor(faces: readonly Face[], bold: Face) {
    this.faces = faces;
    this.bold = bold;
  }

  static async covering(text: string): Promise<Typeface> {
    mainFaces ??= Promise.all(
      Object.entries(MAIN_FONTS).map(async ([name, weight]) =>
        faceOf(name, await readFile(resolve(`@expo-google-fonts/arimo/${weight}/Arimo_${weight}.ttf`))),
      ),
    );
    const [regular, bold] = await mainFaces;
    const faces = [regular];
    for (const family of FALLBACK_FAMILIES) {
      const wanted = [...new Set(printable(text))].filter(
        (character) => !faces.some((face) => covers(face, character)),
      );
      if (wanted.length > 0) faces.push(...(await slicesOf(family, wanted)));
    }
    return new Typeface(faces, bold);
  }

  runs({ text, bold }: Pick<TextShape, 'text' | 'bold'>): Run[] {
    const faces = bold ? [this.bold, ...this.faces] : this.faces;
    const faceFor = (character: string): Face | undefined => faces.find((face) => covers(face, character));
    const drawable = [...printable(text)].map((character) => {
      if (faceFor(character)) return character;
      this.missing.add(character);
      return codePointText(character);
    });
    let end = 0;
    return runsOf(drawable.join(''), faceFor).map(({ text, kind }) => {
      const [face, start] = [kind!, end];
      const width = face.font.layout(text, { ...FEATURES }).advanceWidth / face.font.unitsPerEm;
      end += width;
      return { face, text, start, width };
    });
  }

  readonly measure = (text: string, bold = false): number => {
    const key = `${bold} ${text}`;
    const width = this.widths.get(key) ?? this.runs({ text, bold }).reduce((sum, run) => sum + run.width, 0);
    this.widths.set(key, width);
    return width;
  };
}

async function slicesOf(family: string, characters: readonly string[]): Promise<Face[]> {
  const read = (file: string): Promise<Buffer> => readFile(resolve(`@fontsource-variable/${family}/${file}`));
  const ranges: Record<string, string> = JSON.parse(String(await read('unicode.json')));
  const sliceOf = (character: string): string | undefined =>
    Object.keys(ranges).find((slice) => inRanges(ranges[slice], character.codePointAt(0)!));
  const faces: Face[] = [];
  for (const [slice, members] of Map.groupBy(characters, sliceOf)) {
    if (slice === undefined) continue;
    const name = `${family}-${slice.replace(/[[\]]/g, '')}`;
    const variable = await read(`files/${name}-wght-normal.woff2`);
    const regular = { targetFormat: 'truetype', variationAxes: { wght: 400 } } as const;
    faces.push(faceOf(name, await subsetFont(variable, members.join(''), regular)));
  }
  return faces;
}

/** As CSS writes them: `U+4e00-4e05,U+4e07`. */
function inRanges(ranges: string, codePoint: number): boolean {
  return ranges.split(',').some((range) => {
    const [first, last = first] = range
      .slice(2)
      .split('-')
      .map((digits) => parseInt(digits, 16));
    return first <= codePoint && codePoint <= last;
  });
}
