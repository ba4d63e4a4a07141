import { AMPM, CHAMPSIM_NEXT_LINE, IP_STRIDE, NEXT_LINE, SPP, STREAM, STRIDE } from '../../machine/protocol';
import { AmpmPrefetcher } from './ampm';
import { NextLinePrefetcher } from './next-line';
import { Prefetcher } from './prefetcher';
import { SppPrefetcher } from './spp';
import { StreamPrefetcher } from './stream';
import { IpStridePrefetcher, StridePrefetcher } from './stride';

export function createPrefetcher(kind: i32, degree: i32, isVirtual: bool): Prefetcher | null {
  if (kind === NEXT_LINE) return new NextLinePrefetcher(degree, isVirtual);
  if (kind === STRIDE) return new StridePrefetcher(degree, isVirtual);
  if (kind === STREAM) return new StreamPrefetcher(degree, isVirtual);
  // At the end of a page it asks for a line of whichever frame comes next.
  if (kind === CHAMPSIM_NEXT_LINE) return new NextLinePrefetcher(1, true);
  if (kind === IP_STRIDE) return new IpStridePrefetcher(isVirtual);
  if (kind === SPP) return new SppPrefetcher(isVirtual);
  if (kind === AMPM) return new AmpmPrefetcher(isVirtual);
  return null;
}
