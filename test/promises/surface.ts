// All that a program can rely on in a release, as lines of text. To record a new release's:
//   node test/promises/surface.ts > test/promises/releases/VERSION.txt
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Command } from 'commander';
import { ONE_SET_FLAGS, scratchFolder, writeLoop } from '../support/runs.ts';

/** `root` is a built checkout. */
export async function surfaceOf(root = join(import.meta.dirname, '..', '..')) {
  const folder = scratchFolder();
  process.env.WAYBENCH_HOME = join(folder, 'home');
  const load = (path) => import(pathToFileURL(join(root, 'src', path)));
  const lines = [
    ...(await commands(load)),
    ...(await exported(load)),
    ...printed(root, folder),
    ...(await api(load, folder)),
  ];
  return [...new Set(lines)].sort();
}

async function commands(load) {
  const describe = (command, name) => [
    `command ${name}`,
    ...command.options.flatMap(({ long, required, defaultValue, argChoices = [] }) => [
      `flag ${name} ${long}${required ? ' VALUE' : ''}`,
      ...(defaultValue === undefined ? [] : [`flag ${name} ${long} defaults to ${defaultValue}`]),
      ...argChoices.map((choice) => `flag ${name} ${long} ${choice}`),
    ]),
    ...command.commands.flatMap((inner) => describe(inner, `${name} ${inner.name()}`)),
  ];
  const { COMMANDS } = await load('main/hosts/cli/commands.ts');
  const lines = [];
  for (const [name, [, module]] of Object.entries(COMMANDS)) {
    const command = new Command(name);
    (await module()).define(command);
    lines.push(...describe(command, name));
  }
  return lines;
}

async function exported(load) {
  const library = await load('main/hosts/library/index.ts');
  const { TRACE_OPTIONS, PROJECT_OPTIONS } = await load('main/hosts/library/options.ts');
  const parts = await load('sim/policies/public.ts');
  return [
    ...Object.keys(library).map((name) => `export waybench ${name}`),
    ...Object.keys(TRACE_OPTIONS.shape).map((name) => `option run ${name}`),
    ...Object.keys(PROJECT_OPTIONS.shape).map((name) => `option runProject ${name}`),
    ...Object.keys(parts).map((name) => `export waybench/policy ${name}`),
    ...library
      .listPolicies()
      .flatMap(({ id, parameters }) => [
        `policy ${id}`,
        ...Object.keys(parameters).map((name) => `policy ${id}:${name}`),
      ]),
  ];
}

function printed(root, folder) {
  writeLoop(join(folder, 'five.txt'), 5, 10);
  const output = (...args) => {
    const command = [join(root, 'bin', 'waybench.js'), ...args];
    const { status, stdout, stderr } = spawnSync(process.execPath, command, {
      cwd: folder,
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(`waybench ${args.join(' ')}: ${stderr}`);
    return stdout;
  };
  const json = (...args) => JSON.parse(output(...args, '--format', 'json'));
  const run = ['five.txt', ...ONE_SET_FLAGS, '--policy', 'lru,srrip:bits=2,optb', '--warmup', '0'];
  output('new', 'project', ...run);
  const fields = json('hierarchies', '--fields');
  const presets = json('hierarchies');
  return [
    ...pathsIn(json('run', ...run, '--jobs', '1'), 'json run '),
    ...pathsIn(json('run', 'project', '--jobs', '1'), 'json run-project '),
    ...pathsIn(json('explain', 'project', '--topic', 'miss-curve', '--jobs', '1'), 'json explain '),
    ...pathsIn(json('trace', 'five.txt'), 'json trace '),
    ...pathsIn(json('store'), 'json store '),
    ...pathsIn(json('policies', 'srrip'), 'json policies '),
    ...pathsIn(json('study', 'pdp'), 'json study '),
    ...pathsIn(fields, 'json hierarchies-fields '),
    ...pathsIn(presets, 'json hierarchies '),
    ...fields.map((field) => `field ${field.path} defaults to ${field.default}`),
    ...presets.map(({ id }) => `preset ${id}`),
    ...output('run', ...run, '--format', 'csv')
      .split(/\r?\n/)[0]
      .split(',')
      .map((name) => `csv run ${name}`),
  ];
}

/** The browser host serves each method at POST /api/NAME. */
async function api(load, folder) {
  const { METHODS } = await load('shared/api/contract.ts');
  const lines = Object.entries(METHODS).flatMap(([name, { input }]) => [
    `route ${name}`,
    ...Object.entries(input.shape).flatMap(([field, schema]) => [
      `route ${name} takes ${field}`,
      schema.safeParse(undefined).success ? `route ${name} can do without ${field}` : [],
    ]),
  ]);
  const service = new (await load('main/service/service.ts')).Service({ jobs: 1 });
  const experiment = { experiment: 'comparison' };
  const calls = {
    'projects.open': { path: join(folder, 'project') },
    'experiments.plan': experiment,
    'results.list': experiment,
  };
  for (const [name, input] of Object.entries(calls))
    lines.push(...pathsIn(await service.answer(name, input), `json ${name} `));
  lines.push(...pathsIn(await service.answer('experiments.plan', {}), 'json refusal '));
  await service.close();
  return lines.flat();
}

/** Each leaf's path and type. A hierarchy's fields have lines of their own. */
function pathsIn(value, path) {
  if (value === undefined) return [];
  if (Array.isArray(value))
    return [`${path} is a list`, ...value.flatMap((item) => pathsIn(item, `${path}[]`))];
  if (value === null) return [`${path} is a null`];
  if (typeof value !== 'object') return [`${path} is a ${typeof value}`];
  if ('llc' in value && 'lineSize' in value && !path.startsWith('json run '))
    return [`${path} is a hierarchy`];
  return Object.entries(value).flatMap(([key, inner]) => pathsIn(inner, `${path}.${key}`));
}

if (import.meta.main) console.log((await surfaceOf(process.argv[2])).join('\n'));
