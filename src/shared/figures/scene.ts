/** A finished drawing, in points from the top left. Each file format only transcribes it. */
export interface Scene {
  readonly widthPt: number;
  readonly heightPt: number;
  readonly shapes: readonly Shape[];
  /** What had to give way for the figure to fit. */
  readonly warnings: readonly string[];
}

export type Shape = PathShape | TextShape;
export type Position = readonly [x: number, y: number];

export interface PathShape {
  readonly kind: 'path';
  readonly lines: readonly (readonly Position[])[];
  readonly closed?: boolean;
  readonly fill?: string;
  readonly stroke?: Stroke;
}

export interface Stroke {
  readonly colour: string;
  readonly widthPt: number;
  readonly dash?: readonly number[];
}

/** One line of text, whose baseline starts at (x, y). */
export interface TextShape {
  readonly kind: 'text';
  readonly text: string;
  readonly x: number;
  readonly y: number;
  /** Degrees anticlockwise about (x, y). */
  readonly angle: number;
  readonly sizePt: number;
  readonly colour: string;
  readonly bold?: boolean;
}

/** The width of a text, in units of the font size. */
export type Measure = (text: string, bold?: boolean) => number;

/** In the syntax that SVG and PDFKit share. */
export function pathData({ lines, closed }: PathShape): string {
  const outline = (line: readonly Position[]): string =>
    `M${line.map(([x, y]) => `${rounded(x)} ${rounded(y)}`).join('L')}${closed ? 'Z' : ''}`;
  return lines.map(outline).join('');
}

export function rounded(points: number): number {
  return Math.round(points * 100) / 100;
}
