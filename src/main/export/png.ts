import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { crc32 } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { InputError } from '../../shared/input-error.ts';

const MAX_PIXELS = 150e6;
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

let ready: Promise<void> | undefined;

/** An SVG that needs no fonts. */
export interface Outlined {
  readonly svg: string;
  readonly widthPt: number;
  readonly heightPt: number;
}

export async function toPng(
  { svg, widthPt, heightPt }: Outlined,
  dpi: number,
  comment?: string,
): Promise<Uint8Array> {
  const [width, height] = [widthPt, heightPt].map((points) => Math.round((points / 72) * dpi));
  if (width * height > MAX_PIXELS) {
    throw new InputError(
      'over-limit',
      `${width} × ${height} pixels is over the limit of ${MAX_PIXELS / 1e6} million: choose a lower resolution`,
      { width, height, limit: MAX_PIXELS },
    );
  }
  await (ready ??= initWasm(
    readFile(createRequire(import.meta.url).resolve('@resvg/resvg-wasm/index_bg.wasm')),
  ));
  const renderer = new Resvg(svg, {
    fitTo: { mode: 'width', value: width },
    background: 'white',
  });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  const chunks = [resolutionChunk(dpi), ...(comment === undefined ? [] : [commentChunk(comment)])];
  return Buffer.concat([png.subarray(0, HEADER_BYTES), ...chunks, png.subarray(HEADER_BYTES)]);
}

/** With a pHYs chunk, LaTeX and word processors place the picture at its intended size. */
function resolutionChunk(dpi: number): Buffer {
  const data = Buffer.alloc(9);
  for (const offset of [0, 4]) data.writeUInt32BE(Math.round(dpi / 0.0254), offset);
  data[8] = 1;
  return chunkOf('pHYs', data);
}

/** The keyword, then no compression, no language and no translated keyword, then UTF-8. */
function commentChunk(text: string): Buffer {
  return chunkOf('iTXt', Buffer.from(`Comment\0\0\0\0\0${text}`));
}

function chunkOf(type: string, data: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
  chunk.writeUInt32BE(data.length, 0);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}
