import { Nru } from '../parts/nru.ts';
import { definePolicy } from '../policy.ts';

export const nrf = definePolicy({
  id: 'nrf',
  title: 'NRF',
  summary: 'Not recently filled: NRU for an exclusive LLC, where only a fill can mark a line.',
  citation: {
    kind: 'inproceedings',
    authors: ['Jayesh Gaur', 'Mainak Chaudhuri', 'Sreenivas Subramoney'],
    title: 'Bypass and Insertion Algorithms for Exclusive Last-level Caches',
    venue: 'International Symposium on Computer Architecture (ISCA)',
    year: 2011,
  },
  provenance: { description: 'a reprint of its text by Samantaray and Pattnaik (2021)' },
  needs: { inclusion: ['exclusive'] },
  notes: [
    "The victim is the lowest unmarked way. The reuse detector's paper takes a random one.",
    'The fill that marks the last way unmarks all the others. A way keeps its bit when a hit empties it.',
  ],
  storageBits: ({ sets, ways }) => sets * ways,
  create({ sets, ways }) {
    const bits = new Nru(sets, ways);
    return {
      hit() {},
      victim: (access) => bits.victim(access.set),
      fill: (access, way) => bits.useAndAge(access.set, way),
    };
  },
});
