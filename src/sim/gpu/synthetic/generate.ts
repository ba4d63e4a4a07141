import { InputError } from '../../input-error.ts';
import { WARP_LANES } from '../../trace/formats/accel-sim-instruction.ts';
import { SYNTHETIC_KEY } from '../../trace/formats/accel-sim.ts';
import { BLOCK_THREADS, SYNTHETIC_KERNELS, type Launch } from './kernels.ts';
import { WarpWriter } from './warp-writer.ts';

export interface SyntheticRequest {
  readonly kernel: string;
  readonly size?: number;
  readonly seed?: number;
}

export interface SyntheticTrace {
  /** Such as `synthetic-spmv`, with the size and seed where they are not the usual ones. */
  readonly name: string;
  /** In Accel-Sim's format, a thread block at a time. It can be read once. */
  readonly text: Iterable<string>;
}

export function syntheticTrace(request: SyntheticRequest): SyntheticTrace {
  const kernel = SYNTHETIC_KERNELS.find(({ id }) => id === request.kernel.toLowerCase());
  if (!kernel) {
    const ids = SYNTHETIC_KERNELS.map(({ id }) => id).join(', ');
    throw new InputError('unknown-name', `There is no kernel "${request.kernel}". The kernels are ${ids}.`, {
      what: 'kernel',
      name: request.kernel,
    });
  }
  const { id, unit, defaultSize, maxSize, randomised } = kernel;
  const { size = defaultSize, seed = 1 } = request;
  if (!Number.isInteger(size) || size < 1 || size > maxSize) {
    throw new InputError('out-of-range', `${id} takes 1 to ${maxSize} ${unit}, not ${size}.`, {
      kernel: id,
      size,
      min: 1,
      max: maxSize,
    });
  }
  if (seed !== 1 && !randomised)
    throw new InputError('conflicting-options', `${id} has nothing random in it, so it takes no seed.`, {
      kernel: id,
      option: 'seed',
    });
  return {
    name: `synthetic-${id}${size === defaultSize ? '' : `-${size}`}${seed === 1 ? '' : `-seed${seed}`}`,
    text: traceText(
      id,
      `${id}, ${size} ${unit}${randomised ? `, seed ${seed}` : ''}`,
      kernel.launches(size, seed),
    ),
  };
}

function* traceText(id: string, description: string, launches: Iterable<Launch>): Generator<string> {
  let number = 0;
  for (const launch of launches) {
    const header = {
      'kernel name': `synthetic_${id.replaceAll('-', '_')}`,
      'kernel id': ++number,
      'grid dim': `(${launch.blocks},1,1)`,
      'block dim': `(${BLOCK_THREADS},1,1)`,
      'accelsim tracer version': 3,
      [SYNTHETIC_KEY]: description,
    };
    for (const [key, value] of Object.entries(header)) yield `-${key} = ${value}\n`;
    for (let block = 0; block < launch.blocks; block++) yield blockText(launch, block);
  }
}

function blockText(launch: Launch, block: number): string {
  const warps = Array.from({ length: BLOCK_THREADS / WARP_LANES }, (_, index) => {
    const warp = new WarpWriter(index);
    launch.run(warp, block);
    warp.compute('EXIT', undefined);
    return `warp = ${index}\ninsts = ${warp.lines.length}\n${warp.lines.join('\n')}\n`;
  });
  return `\n#BEGIN_TB\nthread block = ${block},0,0\n${warps.join('')}#END_TB\n`;
}
