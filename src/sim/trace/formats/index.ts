import type { TraceFormat } from '../format.ts';
import { accelSim } from './accel-sim.ts';
import { addresses, pcsAndAddresses } from './addresses.ts';
import { champsim, cloudsuite } from './champsim.ts';
import { csv } from './csv.ts';
import { dinero, dineroWithWork, extendedDinero } from './dinero.ts';
import { dramsim } from './dramsim.ts';
import { drmemtrace } from './drmemtrace.ts';
import { gem5 } from './gem5.ts';
import { hashRecords } from './hash-records.ts';
import { lackey } from './lackey.ts';
import { list } from './list.ts';
import { memtrace, simpleMemtrace } from './memtrace.ts';
import { mlPrefetch } from './ml-prefetch.ts';
import { nvmain } from './nvmain.ts';
import { pinatrace } from './pinatrace.ts';
import { ramulatorCpu, ramulatorMemory, ramulatorUnfiltered } from './ramulator.ts';
import { usimm } from './usimm.ts';

/** Of formats that read a file alike, or whose marks it bears, the first is taken. */
export const TRACE_FORMATS: readonly TraceFormat[] = [
  drmemtrace,
  champsim,
  cloudsuite,
  accelSim,
  memtrace,
  simpleMemtrace,
  csv,
  nvmain,
  lackey,
  extendedDinero,
  dinero,
  dineroWithWork,
  pinatrace,
  ramulatorCpu,
  ramulatorUnfiltered,
  ramulatorMemory,
  usimm,
  dramsim,
  gem5,
  mlPrefetch,
  hashRecords,
  list,
  addresses,
  pcsAndAddresses,
];
