// Builds the library and the sandbox into dist/lib, then the command line and the worker into dist/node. Packages stay
// outside both.
import { globSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, posix } from 'node:path';
import { build } from 'vite';
import { BUILT_COPIES } from '../src/main/own-policies/copy.ts';
import { MOVED_MODULES } from '../src/main/own-policies/sandbox/moved-modules.ts';
import { policyCopies } from './policy-copies/copies.ts';

const root = join(import.meta.dirname, '..');
const common = { root, configFile: false, publicDir: false, logLevel: 'warn' } as const;

// Each module stays a file, since an own policy can import any of the simulator's.
const modules = globSync(
  [
    'src/sim/**/*.ts',
    'src/main/own-policies/sandbox/{supervisor,thread}.ts',
    'src/main/hosts/library/{entry,index}.ts',
  ],
  { cwd: root, exclude: ['src/sim/kernel', '**/*.d.ts'] },
);
await build({
  ...common,
  build: {
    ssr: true,
    target: 'node24',
    outDir: 'dist/lib',
    rolldownOptions: {
      input: modules.map((path) => join(root, path)),
      output: { preserveModules: true, preserveModulesRoot: join(root, 'src'), entryFileNames: '[name].js' },
    },
  },
});
writeFileSync(BUILT_COPIES, JSON.stringify(await policyCopies()));

// Node and editors find `waybench/internal/…` through package.json, so a moved module leaves its address behind.
for (const [from, to] of MOVED_MODULES) {
  for (const file of [`lib/sim/${from}.js`, `types/sim/${from}.d.ts`].map((path) =>
    join(root, 'dist', path),
  )) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `export * from '${posix.relative(posix.dirname(from), to)}.js';\n`);
  }
}

// This comes last, since its age tells whether the whole build is fresh.
await build({
  ...common,
  build: {
    ssr: true,
    target: 'node24',
    outDir: 'dist/node',
    rolldownOptions: {
      input: {
        cli: join(root, 'src/main/hosts/cli/main.ts'),
        worker: join(root, 'src/main/tasks/worker.ts'),
        'slurm-task': join(root, 'src/main/slurm/node/main.ts'),
      },
      output: { entryFileNames: '[name].js', chunkFileNames: 'chunks/[name]-[hash].js' },
    },
  },
});
