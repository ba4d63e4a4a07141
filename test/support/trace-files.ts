import { spawnSync } from 'node:child_process';
import { Random } from '../../src/sim/random.ts';
import { TraceParser } from '../../src/sim/trace/parser.ts';
import { stepsOf } from './trace.ts';

export const hasProgram = (name) => spawnSync(name, ['--help']).error === undefined;

/** Parses text or bytes, given to the parser in pieces of `pieceBytes`. Returns the summary and the `steps`. */
export function parse(input, options = {}, pieceBytes = Infinity) {
  const bytes = Buffer.from(input);
  const steps = [];
  const parser = new TraceParser(options, (chunk) => {
    for (const step of stepsOf([chunk])) steps.push(step);
  });
  for (let at = 0; at < bytes.length; at += pieceBytes) parser.write(bytes.subarray(at, at + pieceBytes));
  parser.end();
  return { ...parser.summary(), steps };
}

/** A seeded program for `champsimBytes`: runs of instructions with loads and stores, between taken branches. */
export function someInstructions(count, seed = 1) {
  const random = new Random(seed);
  let pc = 0x55d000401000;
  return Array.from({ length: count }, () => {
    const instruction = { pc, reads: [1 + (pc % 5)], writes: [7 + (pc % 3)], loads: [], stores: [] };
    if (random.chance(0.3)) instruction.loads.push(0x7f0000100000 + 8 * random.below(50_000));
    if (random.chance(0.1)) instruction.stores.push(0x7ffc00002000 + 8 * random.below(500));
    pc += 1 + random.below(7);
    if (random.chance(0.9)) return instruction;
    pc = 0x55d000401000 + random.below(3000);
    return { ...instruction, taken: true, reads: [26, 25], writes: [26] };
  });
}

const line = (byte) => byte.repeat(64);

/** A small file in each text format. */
export const TEXT_SAMPLES = {
  din: '2 40a0\n0 ff2f80\n1 ff2f88 8 a remark\n2 40a4\n3 3e8\n',
  xdin: 'i 0x40a0 4\nr 0xff2f80 8\nw ff2f88 8\nm 0x3e8 4\n',
  lackey:
    '==77== Lackey, an example Valgrind tool\n==77== \nI  000040a0,3\n L 1fff000518,8\n M 0060225c,4\nI  000040a3,5\n S 1fff000510,8\n==77== Exit code: 0\n',
  pinatrace:
    '0x7f85d3b852d3: W 0x7fffc7177908\n0x7f85d3b88a70: R (nil)\n0x7f85d3b88a74: R 0xffffffff81a00040\n#eof\n',
  'ramulator-cpu': '0 9618752\n9 140733816784704 6930176\n3000 89619008\n',
  'ramulator-memory': '0x12345680 R\n0x4cbd56c0 W\n0x4cbd5700 R\n',
  nvmain: `NVMV0\n4 R 0x51a9540 ${line('01')} 7\n4 W 0x25d3bc0 ${line('ab')} 7\n6 R 0x25d3c00 ${line('00')} 2\n`,
  'ramulator-unfiltered': '3 0x7ffe0000 W\n0 0x7ffe01c0 R\n40 0x7ffe0380 R\n',
  'din-work': '0 0x817ae8\n2 0x1b\n1 0x817af8\n2 0x3\n0 0x7f0a3b28\n2 0x50\n',
  memtrace: '0x401000,r,8,0x7f3a10000000\n0x401004,w,16,0x7f3a100001c0\n0x401000,r,4,0x7f3a10000380\n',
  'memtrace-simple': '0x7f3a10000000:  8, r\n0x7f3a100001c0: 16, w\n0x7f3a10000380:  4, r\n',
  usimm: '9 R 0x4d2c40 0x401000\n0 W 0x81c0\n70 R 0x4d2c80 0x401008\n',
  dramsim: '0x2000D5C0 IFETCH 30\n0x1FF96FC0 WRITE 160\n0x2000D600 P_MEM_RD 160\n',
  gem5: 'r,16777216,64,1000,4198400\nw,16777664,8,1500,4198404\nr,16778112,64,2500,4198400\n',
  'ml-prefetch':
    '9, 27, 7f3a10000000, 40100a, 0\n28, 84, 7f3a100001c0, 401004, 1\n30, 90, 7f3a10000380, 40100a, 0\n',
  addresses: '0x7f3a10000000\n0x7f3a100001c8\n0x601040\n',
  'pc-address': '0x401000,0x7f3a10000000\n0x401003,0x7f3a100001c8\n0x401000,0x601040\n',
  list: 'R 0x7fffe7ff088\nW 0x7fffe7ff0c0\nR 0xffffffffffffffff\n',
  csv: 'address,operation,pc,core,instruction count\n0x1000,R,0x40a0,0,3\n0x1040,W,0x40a0,0,3\n0x2000,load,0x50b0,1,10\n',
};

const SPLICES = [
  '\n',
  '\r',
  ' ',
  ',',
  '"',
  '#',
  '0x',
  '-',
  '\0',
  '\ufeff',
  '9'.repeat(30),
  'NVMV1\n',
  'address',
];

/** A copy with a few bytes changed, dropped, inserted or repeated. */
export function mutated(input, random) {
  let bytes = Buffer.from(input);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(bytes.length);
    const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
    const choices = [
      [before, Buffer.of(random.below(256)), after.subarray(1)],
      [before, after.subarray(random.below(20))],
      [before, Buffer.from(SPLICES[random.below(SPLICES.length)]), after],
      [before, bytes.subarray(random.below(bytes.length))],
    ];
    bytes = Buffer.concat(choices[random.below(choices.length)]);
  }
  return bytes;
}
