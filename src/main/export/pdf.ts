import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import { pathData, type PathShape, type Scene, type TextShape } from '../../shared/figures/scene.ts';
import { FEATURES, type Typeface } from './fonts.ts';

/** A fixed date gives the same bytes for the same figure, which suits a paper kept in git. */
const CREATED = new Date(0);

export function toPdf(scene: Scene, typeface: Typeface, subject?: string): Promise<Uint8Array> {
  const pdf = new PDFDocument({
    size: [scene.widthPt, scene.heightPt],
    margin: 0,
    // Without this, PDFKit loads Helvetica, which it cannot embed.
    font: '',
    info: { Creator: 'Waybench', CreationDate: CREATED, ...(subject && { Subject: subject }) },
  });
  pdf.lineJoin('round');
  for (const shape of scene.shapes) {
    if (shape.kind === 'path') drawPath(pdf, shape);
    else drawText(pdf, shape, typeface);
  }
  pdf.end();
  return buffer(pdf);
}

function drawPath(pdf: PDFKit.PDFDocument, shape: PathShape): void {
  const { fill, stroke } = shape;
  if (fill) pdf.fillColor(fill);
  if (stroke) {
    pdf.strokeColor(stroke.colour).lineWidth(stroke.widthPt);
    pdf.addContent(`[${(stroke.dash ?? []).map((length) => length.toFixed(2)).join(' ')}] 0 d`);
  }
  pdf.path(pathData(shape));
  if (fill && stroke) pdf.fillAndStroke();
  else if (fill) pdf.fill();
  else pdf.stroke();
}

function drawText(pdf: PDFKit.PDFDocument, shape: TextShape, typeface: Typeface): void {
  pdf.save().translate(shape.x, shape.y).rotate(-shape.angle).fillColor(shape.colour);
  for (const { face, text, start } of typeface.runs(shape)) {
    const features = { ...FEATURES } as unknown as PDFKit.Mixins.OpenTypeFeatures[];
    pdf.registerFont(face.name, face.bytes).font(face.name, shape.sizePt);
    pdf.text(text, start * shape.sizePt, 0, { lineBreak: false, baseline: 'alphabetic', features });
  }
  pdf.restore();
}
