import { acr } from './acr.ts';
import { adapt, adaptIns } from './adapt.ts';
import { clockDip, fourP, threeP } from './clock-dip.ts';
import { eaf } from './eaf.ts';
import { mip } from './mip.ts';
import { pacman } from './pacman.ts';

export const adaptive = [acr, adapt, adaptIns, eaf, clockDip, threeP, fourP, mip, pacman];
