import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** A test's reason to be skipped. In CI it fails instead. */
export const WITHOUT_COMPILER =
  !process.env.CI &&
  !process.env.CXX &&
  !!spawnSync('c++', ['--version']).error &&
  'there is no C++ compiler';

/** Writes files by their paths from `folder`, and returns the first one's whole path. */
export function writeFiles(folder: string, files: Record<string, string | Buffer>): string {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return join(folder, Object.keys(files)[0]);
}

/** SRRIP with hit priority, for the championship's interface and any LLC of 16 ways up to 8 MiB. */
export const CPP_SRRIP = `#include "../inc/champsim_crc2.h"

#ifndef RRPV_BITS
#define RRPV_BITS 2
#endif
const int DISTANT = (1 << RRPV_BITS) - 1, WAYS = 16;
uint8_t predictions[1 << 14][WAYS];

void InitReplacementState() {}

uint32_t GetVictimInSet(uint32_t, uint32_t set, const BLOCK* lines, uint64_t, uint64_t, uint32_t) {
  int furthest = 0;
  for (int way = 0; way < WAYS; way++) {
    if (!lines[way].valid) return way;
    if (predictions[set][way] > predictions[set][furthest]) furthest = way;
  }
  const int ageing = DISTANT - predictions[set][furthest];
  for (uint8_t& prediction : predictions[set]) prediction += ageing;
  return furthest;
}

void UpdateReplacementState(uint32_t, uint32_t set, uint32_t way, uint64_t, uint64_t, uint64_t, uint32_t, uint8_t hit) {
  predictions[set][way] = hit ? 0 : DISTANT - 1;
}
`;
