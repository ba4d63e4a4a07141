import { objects } from '../arrays';
import { Entry, LruTable } from '../core/lru-table';
import { BELOW, HERE, placeOf, Prefetcher, regionOf } from './prefetcher';

/** Confidences are percentages: enough to prefetch, and enough to fill this level. */
const PREFETCH_THRESHOLD = 25;
const FILL_THRESHOLD = 90;
/** Only a path of full confidence needs more, and it has left its region by then. */
const CANDIDATES = 136;

const PATTERN_BITS = 9;
const DELTAS = 4;
const MAX_COUNT = 15;
const FILTER_BITS = 10;
const FILTER_TAG_BITS = 6;
const MAX_ISSUED = 1023;

class Region extends Entry {
  place: i32 = 0;
  signature: i32 = 0;
}

/** The deltas that have followed a signature, and how often. */
class Pattern {
  readonly deltas: StaticArray<i32> = new StaticArray<i32>(DELTAS);
  readonly counts: StaticArray<i32> = new StaticArray<i32>(DELTAS);
  total: i32 = 0;

  /** A new delta replaces the rarest, and counts from its second time. */
  add(delta: i32): void {
    const counts = this.counts;
    const known = this.deltas.indexOf(delta);
    if (known >= 0) {
      counts[known]++;
    } else {
      let rarest = 0;
      for (let way = 1; way < DELTAS; way++) if (counts[way] < counts[rarest]) rarest = way;
      this.deltas[rarest] = delta;
      counts[rarest] = 0;
    }
    if (++this.total <= MAX_COUNT) return;
    this.total >>= 1;
    for (let way = 0; way < DELTAS; way++) counts[way] >>= 1;
  }
}

/** A path that left its region, so that the next region can take it up. */
class Crossing {
  place: i32 = -1;
  signature: i32 = 0;
  confidence: i32 = 0;
}

/** What the filter knows of a recent line. */
class Recent {
  tag: i32 = 0;
  prefetched: bool = false;
  used: bool = false;
}

/**
 * The signature path prefetcher (Kim et al., 2016), with the sizes and thresholds of ChampSim's `spp_dev`. A
 * signature sums up a region's latest deltas, and the path of likeliest deltas is followed while confidence lasts.
 */
export class SppPrefetcher extends Prefetcher {
  private readonly regions: LruTable<Region> = new LruTable<Region>(1, 256);
  private readonly patterns: StaticArray<Pattern> = objects<Pattern>(1 << PATTERN_BITS);
  private readonly crossings: StaticArray<Crossing> = objects<Crossing>(8);
  private readonly filter: StaticArray<Recent> = objects<Recent>(1 << FILTER_BITS);
  private readonly deltas: StaticArray<i32> = new StaticArray<i32>(CANDIDATES);
  private readonly confidences: StaticArray<i32> = new StaticArray<i32>(CANDIDATES);
  /** Their ratio scales confidence down at each step of a path. */
  private issued: i32 = 0;
  private useful: i32 = 0;

  evicted(line: u64): void {
    const recent = this.recent(line);
    if (recent.prefetched && !recent.used && this.useful > 0) this.useful--;
    recent.tag = 0;
    recent.prefetched = recent.used = false;
  }

  protected learn(line: u64, _pc: u64): void {
    const accuracy = this.issued > 0 ? (100 * this.useful) / this.issued : 0;
    const recent = this.recent(line);
    if (recent.tag === tagOf(line) && !recent.used) {
      recent.used = true;
      this.useful += i32(recent.prefetched);
    }
    this.lookAhead(line, this.advance(line), accuracy);
  }

  /** Adds a reference to its region's signature. Returns the signature to predict from. */
  private advance(line: u64): i32 {
    const known = this.regions.find(regionOf(line));
    const region = this.regions.claim(regionOf(line), known);
    const delta = placeOf(line) - region.place;
    region.place = placeOf(line);
    if (known === null) {
      const crossing = this.crossingTo(region.place);
      return (region.signature = crossing !== null ? crossing.signature : 0);
    }
    if (delta === 0) return 0;
    if (region.signature !== 0) this.pattern(region.signature).add(delta);
    return (region.signature = extend(region.signature, delta));
  }

  /**
   * ChampSim lists the candidates of each step with a blank after them, and moves on through the list only by as many
   * as it has offered. So those of the step before are offered again, from one line further on.
   */
  private lookAhead(trigger: u64, signature: i32, accuracy: i32): void {
    const deltas = this.deltas;
    const confidences = this.confidences;
    let line = trigger;
    let pathConfidence = 100;
    let scale = 100;
    for (let first = 0, end = 0; end + DELTAS < CANDIDATES;) {
      const pattern = this.pattern(signature);
      let bestConfidence = 0;
      let bestDelta = 0;
      if (pattern.total > 0) {
        for (let way = 0; way < DELTAS; way++) {
          const confidence = (((scale * pattern.counts[way]) / pattern.total) * pathConfidence) / 100;
          if (confidence < PREFETCH_THRESHOLD) continue;
          deltas[end] = pattern.deltas[way];
          confidences[end++] = confidence;
          if (confidence <= bestConfidence) continue;
          bestConfidence = confidence;
          bestDelta = pattern.deltas[way];
        }
        // The list starts out with the trigger's own line, which stays if no delta is likely enough.
        deltas[end] = 0;
        confidences[end] = end === 0 ? 100 : 0;
        end++;
        pathConfidence = bestConfidence;
        scale = accuracy;
      }
      const from = first;
      for (let i = from; i < end; i++) {
        if (confidences[i] === 0) continue;
        const wanted = line + deltas[i];
        if (regionOf(wanted) === regionOf(trigger)) this.offer(wanted, confidences[i]);
        else this.noteCrossing(placeOf(wanted), extend(signature, deltas[i]), confidences[i]);
        first++;
      }
      if (first === from) return;
      if (bestConfidence === 0) continue;
      line += bestDelta;
      signature = extend(signature, bestDelta);
    }
  }

  /** The filter remembers only the lines for this level, so that a line sent below can be asked for again. */
  private offer(line: u64, confidence: i32): void {
    const recent = this.recent(line);
    if ((recent.prefetched || recent.used) && recent.tag === tagOf(line)) return;
    this.propose(line, confidence >= FILL_THRESHOLD ? HERE : BELOW);
    if (confidence < FILL_THRESHOLD) return;
    recent.tag = tagOf(line);
    recent.prefetched = true;
    recent.used = false;
    if (++this.issued <= MAX_ISSUED) return;
    this.issued >>= 1;
    this.useful >>= 1;
  }

  private noteCrossing(place: i32, signature: i32, confidence: i32): void {
    const crossings = this.crossings;
    let crossing = this.crossingTo(place);
    if (crossing === null) {
      let weakest = 0;
      for (let i = 1; i < crossings.length; i++) {
        if (crossings[i].confidence < crossings[weakest].confidence) weakest = i;
      }
      crossing = crossings[weakest];
    }
    crossing.place = place;
    crossing.signature = signature;
    crossing.confidence = confidence;
  }

  private crossingTo(place: i32): Crossing | null {
    for (let i = 0; i < this.crossings.length; i++)
      if (this.crossings[i].place === place) return this.crossings[i];
    return null;
  }

  private pattern(signature: i32): Pattern {
    return this.patterns[scramble(signature) & ((1 << PATTERN_BITS) - 1)];
  }

  private recent(line: u64): Recent {
    return this.filter[(scramble(line) >> FILTER_TAG_BITS) & ((1 << FILTER_BITS) - 1)];
  }
}

/** A signature has 12 bits. It moves on by 3 for each delta, which is in 7 bits of sign and magnitude. */
function extend(signature: i32, delta: i32): i32 {
  return ((signature << 3) ^ (delta < 0 ? 64 - delta : delta)) & 0xfff;
}

function tagOf(line: u64): i32 {
  return scramble(line) & ((1 << FILTER_TAG_BITS) - 1);
}

/** Jenkins's integer mix, then Knuth's multiplier. Which signatures share a pattern decides what is prefetched. */
function scramble(key: u64): i32 {
  for (let round = 0; round < 32; round += 8) {
    key += key << ((0x070a040c >> round) & 255);
    key ^= key >> ((0x0c020916 >> round) & 255);
  }
  return i32((key >> 3) * 2654435761);
}
