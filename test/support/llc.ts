import { Access, isVictim, LOAD } from '../../src/sim/llc/access.ts';
import { createCache } from '../../src/sim/llc/create-cache.ts';
import { ABSENT } from '../../src/sim/llc/line-state.ts';
import { Tally } from '../../src/sim/llc/tally.ts';
import { geometryOf } from '../../src/sim/policies/geometry.ts';
import { defaultValues } from '../../src/sim/policies/parameters.ts';
import { Random } from '../../src/sim/random.ts';
import { hierarchy } from './hierarchy.ts';

export function geometry({ sets = 1, ways = 4, cores = 1, lineSize = 64, latency = 200, llc = {} } = {}) {
  const dram = { model: 'fixed', fixedLatencyCycles: latency };
  return geometryOf(
    hierarchy({ lineSize, dram, llc: { size: sets * ways * lineSize, ways, ...llc } }),
    cores,
  );
}

export function storageBits(policy, shape, parameters = {}) {
  return policy.storageBits(geometry(shape), { ...defaultValues(policy.parameters), ...parameters });
}

/**
 * The real LLC under a policy, with no cores above it and a memory of fixed latency below. `options` are those
 * of `geometry`, and `parameters`, `seed`, and `gap`: the cycles between requests.
 *
 * A request is a line number (its set is the number modulo `sets`), or `{ line, cycle, ...fields of Access }`.
 */
export function bench(policy, options = {}, future = []) {
  const { parameters = {}, seed = 1, gap = 1000, latency = 200 } = options;
  const values = { ...defaultValues(policy.parameters), ...parameters };
  const shape = geometry(options);
  const refusal = policy.refuse?.(shape, values);
  if (refusal) throw new Error(`${policy.id} ${refusal}`);
  const tally = new Tally(shape.cores);
  const instructions = new Float64Array(shape.cores);
  const written = [];
  const invalidated = [];
  const setup = {
    geometry: shape,
    tally,
    proposer: options.proposer,
    memory: { read: (access) => access.lookupCycle + latency, write: (_, line) => written.push(line) },
    above: { invalidate: (core, line) => (invalidated.push({ core, line }), ABSENT) },
    run: {
      random: new Random(seed),
      instructions,
      hasFinished: () => false,
      hasRestarted: () => false,
      rehearse(create) {
        const rehearsal = play({ id: 'rehearsal', create }, future, options);
        return [...instructions.keys()].map((core) => ({
          ...rehearsal.counts(core),
          instructions: rehearsal.instructions[core],
          cycles: rehearsal.instructions[core] + rehearsal.counts(core).missCycles,
        }));
      },
    },
    createPolicy: (context) => policy.create(context, values),
  };
  const cache = policy.createCache?.(setup, values) ?? createCache(setup);
  let clock = 0;
  const toAccess = (request) => {
    const {
      line,
      cycle = clock + gap,
      ...fields
    } = typeof request === 'number' ? { line: request } : request;
    const access = Object.assign(new Access(), { kind: LOAD, space: fields.core ?? 0, lineLow: line });
    access.kind = fields.kind ?? LOAD;
    access.goesUp = !isVictim(access);
    access.cycle = access.lookupCycle = clock = cycle;
    return Object.assign(access, fields);
  };
  return {
    cache,
    instructions,
    written,
    invalidated,
    /** Returns whether it hit. */
    request(request) {
      const access = toAccess(request);
      instructions[access.core]++;
      cache.request(access);
      return cache.found !== ABSENT;
    },
    release: (request) => cache.release(toAccess(request)),
    counts: (core = 0) => tally.snapshot(core),
    /** The line number in each way of a set, or null. */
    held: (set = 0) =>
      Array.from({ length: shape.ways }, (_, way) => {
        const slot = set * shape.ways + way;
        return cache.lines.valid[slot] ? cache.lines.lineLow[slot] : null;
      }),
  };
}

/** Runs requests on a new bench. Adds each one's outcome, and the demand hits and misses of all cores. */
export function play(policy, requests, options = {}) {
  const llc = bench(policy, options, requests);
  const outcomes = requests.map((request) => llc.request(request));
  const total = (field) =>
    [...llc.instructions.keys()].reduce((sum, core) => sum + llc.counts(core)[field], 0);
  return { ...llc, outcomes, hits: total('hits'), misses: total('misses') };
}

/** `laps` passes over `count` consecutive lines. */
export function loop(count, laps, first = 0) {
  return Array.from({ length: count * laps }, (_, i) => first + (i % count));
}
