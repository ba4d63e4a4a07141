import { writes, type Access } from '../llc/access.ts';
import type { Decision, LineName } from './optimum.ts';

/** docs/stream.md describes each. The CSV reader knows a dump of an LLC by `hit` and `victim…`. */
export const STREAM_COLUMNS = [
  ...['core', 'instructions', 'cycle', 'measured', 'pc', 'address', 'type', 'dirties', 'set'],
  ...['hit', 'way', 'victim_address', 'victim_dirty'],
  ...['optimum_hit', 'optimum_bypass', 'optimum_victim_address', 'optimum_keeps'],
];

/** By `Access.kind`. A clean victim is a write-back that does not dirty its line. */
const TYPES = ['LOAD', 'RFO', 'FETCH', 'PREFETCH', 'WRITEBACK', 'WRITEBACK'];
const BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

export interface Row {
  readonly access: Access;
  readonly instructions: number;
  readonly isMeasured: boolean;
  readonly decision: Decision;
  readonly optimum: Decision;
  readonly optimumKeeps: boolean;
}

export function rowText(row: Row, lineBits: number): string {
  const { access, decision, optimum } = row;
  const address = ({ lineLow, lineHigh, space }: LineName, offset = 0): string =>
    hexadecimal(
      (lineLow << lineBits) | offset,
      ((lineHigh << lineBits) | (lineLow >>> (32 - lineBits))) ^ (space << 24),
    );
  const when = `${access.core},${row.instructions},${Math.round(access.cycle)},${+row.isMeasured}`;
  const type = access.isWalk ? 'TRANSLATION' : TYPES[access.kind];
  const what = `${hexadecimal(access.pc, access.pcHigh)},${address(access, access.offset)},${type},${+writes(access)},${access.set}`;
  const victim = decision.hasVictim ? `${address(decision.victim)},${+decision.isVictimDirty}` : ',';
  const best = `${+optimum.isHit},${+(optimum.way < 0)},${optimum.hasVictim ? address(optimum.victim) : ''},${+row.optimumKeeps}`;
  return `${when},${what},${+decision.isHit},${decision.way < 0 ? '' : decision.way},${victim},${best}\n`;
}

function hexadecimal(low: number, high: number): string {
  if (high === 0) return `0x${(low >>> 0).toString(16)}`;
  return `0x${(high >>> 0).toString(16)}${BYTES[low >>> 24]}${BYTES[(low >>> 16) & 255]}${BYTES[(low >>> 8) & 255]}${BYTES[low & 255]}`;
}
