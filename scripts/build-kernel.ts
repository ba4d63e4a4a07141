/** Compiles src/sim/kernel/ to WebAssembly, and wraps it as a module that needs no file access to load. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import asc from 'assemblyscript/asc';

const SIM = path.join(import.meta.dirname, '..', 'src', 'sim');
const KERNEL = path.join(SIM, 'kernel');

/** Of a module outside the kernel, the compiler sees only the numeric constants. */
function readSource(name: string, base: string): string | null {
  const file = path.resolve(base, name);
  if (!existsSync(file)) return null;
  const source = readFileSync(file, 'utf8');
  if (file.startsWith(KERNEL + path.sep) || !file.startsWith(SIM + path.sep)) return source;
  return (source.match(/^export const [A-Z\d_]+ = [\d <]+;/gm) ?? []).join('\n');
}

async function compile(entry: string, ...flags: string[]): Promise<string> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(
    [
      ...[`kernel/${entry}`, '--baseDir', SIM, '--outFile', 'kernel.wasm'],
      ...['-O3', '--noAssert', '--uncheckedBehavior', 'always', '--use', 'abort=', '--importMemory'],
      ...['--enable', 'simd', ...flags, ...process.argv.slice(2)],
    ],
    { readFile: readSource, writeFile: (_name, contents) => void (binary = contents as Uint8Array) },
  );
  if (error || !binary) {
    console.error(stderr.toString());
    process.exit(1);
  }
  return Buffer.from(binary).toString('base64');
}

const modules = {
  // This runtime collects garbage only when the host asks, so the hot loops have no barriers.
  KERNEL: await compile('index.ts', '--runtime', 'minimal'),
  RECORDS: await compile('records/index.ts', '--runtime', 'stub'),
  XZ: await compile('xz/index.ts', '--runtime', 'stub'),
};
const lines = Object.entries(modules).map(([name, base64]) => `export const ${name}_BASE64 = '${base64}';\n`);
writeFileSync(path.join(SIM, 'machine', 'kernel-binary.js'), lines.join(''));
