import type { Measure, PathShape, Position, Shape, Stroke } from '../scene.ts';

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export const INK = '#000000';
export const RULE: Stroke = { colour: INK, widthPt: 0.5 };
export const GAP_PT = 3;

/** The least that publishers allow. */
const SMALL_PT = 7;
const LINE_HEIGHT = 1.16;
/** From the middle of a line down to its baseline, in units of the font size. */
const BASELINE_DROP = 0.35;

export interface TextOptions {
  /** The point of the text that is placed: 0 is its start, and 1 its end. */
  readonly anchor?: number;
  readonly angle?: number;
  readonly colour?: string;
  readonly bold?: boolean;
}

/** Collects shapes, and knows how much room a text takes. */
export class Sheet {
  readonly shapes: Shape[];
  readonly shortened = new Set<string>();
  readonly warnings = new Set<string>();
  readonly sizePt: number;
  readonly lineHeightPt: number;
  readonly hatching: boolean;
  private readonly measure: Measure;

  constructor(measure: Measure, sizePt: number, hatching: boolean, shapes: Shape[] = []) {
    this.shapes = shapes;
    this.measure = measure;
    this.sizePt = sizePt;
    this.lineHeightPt = sizePt * LINE_HEIGHT;
    this.hatching = hatching;
  }

  /** Writes on the same sheet in small type. */
  small(): Sheet {
    return new Sheet(this.measure, SMALL_PT, this.hatching, this.shapes);
  }

  /** For finding out how much room something takes. */
  scrap(): Sheet {
    return new Sheet(this.measure, this.sizePt, false);
  }

  width(text: string, bold?: boolean): number {
    return this.measure(text, bold) * this.sizePt;
  }

  widest(texts: readonly string[]): number {
    return texts.reduce((widest, text) => Math.max(widest, this.width(text)), 0);
  }

  /** Places the middle of the line's height at (x, y). */
  text(
    text: string,
    x: number,
    y: number,
    { anchor = 0.5, angle = 0, colour = INK, bold }: TextOptions = {},
  ): void {
    if (text === '') return;
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    const [back, drop] = [this.width(text, bold) * anchor, this.sizePt * BASELINE_DROP];
    const start = { x: x - back * cos + drop * sin, y: y + back * sin + drop * cos };
    this.shapes.push({ kind: 'text', text, ...start, angle, sizePt: this.sizePt, colour, bold });
  }

  /** Centred lines, downwards from `top`. Returns where they end. */
  paragraph(lines: readonly string[], x: number, top: number): number {
    lines.forEach((line, at) => this.text(line, x, top + (at + 0.5) * this.lineHeightPt));
    return top + lines.length * this.lineHeightPt;
  }

  /** Centred lines that read upwards, rightwards from `left`. */
  upright(lines: readonly string[], left: number, y: number): void {
    lines.forEach((line, at) => this.text(line, left + (at + 0.5) * this.lineHeightPt, y, { angle: 90 }));
  }

  lines(lines: readonly (readonly Position[])[], stroke: Stroke): void {
    const visible = lines.filter((line) => line.length > 1);
    if (visible.length > 0) this.shapes.push({ kind: 'path', lines: visible, stroke });
  }

  polygon(corners: readonly Position[], paint: Pick<PathShape, 'fill' | 'stroke'>): void {
    this.shapes.push({ kind: 'path', lines: [corners], closed: true, ...paint });
  }
}

export function corners({ left, top, right, bottom }: Box): Position[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}

export function segment(fromX: number, fromY: number, toX: number, toY: number): Position[] {
  return [
    [fromX, fromY],
    [toX, toY],
  ];
}
