import { readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { crc32 } from 'node:zlib';
import { initWasm, Resvg } from '@resvg/resvg-wasm';
import type { Scene } from '../../shared/figures/scene.ts';
import { InputError } from '../../shared/input-error.ts';
import type { Typeface } from './fonts.ts';
import { toOutlinedSvg } from './svg.ts';

const MAX_PIXELS = 150e6;
/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

let ready: Promise<void> | undefined;

export async function toPng(scene: Scene, typeface: Typeface, dpi: number): Promise<Uint8Array> {
  const [width, height] = [scene.widthPt, scene.heightPt].map((points) => Math.round((points / 72) * dpi));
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
  const renderer = new Resvg(toOutlinedSvg(scene, typeface), {
    fitTo: { mode: 'width', value: width },
    background: 'white',
  });
  const image = renderer.render();
  const png = image.asPng();
  image.free();
  renderer.free();
  return Buffer.concat([png.subarray(0, HEADER_BYTES), resolutionChunk(dpi), png.subarray(HEADER_BYTES)]);
}

/** With a pHYs chunk, LaTeX and word processors place the picture at its intended size. */
function resolutionChunk(dpi: number): Buffer {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write('pHYs', 4);
  for (const offset of [8, 12]) chunk.writeUInt32BE(Math.round(dpi / 0.0254), offset);
  chunk[16] = 1;
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return chunk;
}
