import { noptbFair, noptbMiss } from './noptb.ts';
import { nrfOptb } from './nrf-optb.ts';
import { opt, optb } from './opt.ts';

export const bounds = [opt, optb, noptbMiss, noptbFair, nrfOptb];
