import { eelru } from './eelru.ts';
import { glider } from './glider.ts';
import { harmony } from './harmony.ts';
import { hawkeye } from './hawkeye.ts';
import { madcache } from './madcache.ts';
import { mockingjay } from './mockingjay.ts';
import { multiperspective } from './multiperspective.ts';
import { pdp, spdp } from './pdp.ts';
import { red } from './red.ts';
import { sdbp } from './sdbp.ts';
import { shipPlusPlus } from './ship-plus-plus.ts';
import { ship, shipMem } from './ship.ts';

export const predictive = [
  ship,
  shipMem,
  shipPlusPlus,
  hawkeye,
  harmony,
  glider,
  red,
  mockingjay,
  multiperspective,
  sdbp,
  madcache,
  pdp,
  spdp,
  eelru,
];
