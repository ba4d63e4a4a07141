import { Access, isDemand } from '../llc/access.ts';
import { Lines } from '../llc/lines.ts';
import { Foresight } from '../policies/parts/foresight.ts';
import { furthestUse } from '../policies/parts/furthest-use.ts';
import { NextUseIndex } from '../policies/parts/next-use-index.ts';
import type { Geometry, Policy, PolicyContext } from '../policies/policy.ts';

/** A line's number as two signed words, in an address space. */
export interface LineName {
  lineLow: number;
  lineHigh: number;
  space: number;
}

/** What a cache did with one request. The object is reused. */
export class Decision {
  isHit = false;
  /** Where the line is afterwards, or -1 if it was left out. */
  way = -1;
  hasVictim = false;
  readonly victim: LineName = { lineLow: 0, lineHigh: 0, space: 0 };
  isVictimDirty = false;

  noteVictim(lines: Lines, slot: number): void {
    this.hasVictim = true;
    this.victim.lineLow = lines.lineLow[slot];
    this.victim.lineHigh = lines.lineHigh[slot];
    this.victim.space = lines.space[slot];
    this.isVictimDirty = lines.dirty[slot] !== 0;
  }
}

/** The future of a stream, in which all cores' requests count as one core's. Add them all, then `link`. */
export class StreamFuture {
  readonly index = new NextUseIndex(1);
  private readonly renamed = new Access();

  add(access: Access): void {
    const { renamed } = this;
    renamed.lineLow = access.lineLow;
    // A line's number is below 2⁶¹ even at 8 bytes a line, and no program's addresses reach these bits.
    renamed.lineHigh = access.lineHigh ^ (access.space << 24);
    this.index.add(renamed, 0, isDemand(access));
  }

  link(): void {
    NextUseIndex.link([this.index], false);
  }
}

/** Belady's optimum with bypass, as `optb` decides, in a cache of its own beside the real one. */
export class ShadowOptimum {
  readonly decision = new Decision();
  private readonly lines: Lines;
  private readonly policy: Policy;
  private readonly request = new Access();

  constructor({ sets, ways }: Geometry, future: StreamFuture) {
    const foresight = new Foresight([future.index]);
    this.lines = new Lines(sets, ways);
    this.policy = furthestUse(
      { sets, ways, cores: 1, lines: this.lines } as PolicyContext,
      { nextUse: (access) => foresight.advance(access), present: () => 0 },
      'everything',
    );
  }

  /** Where the latest request's line is, unless it was left out. */
  get slot(): number {
    return this.request.set * this.lines.ways + this.decision.way;
  }

  serve({ kind, lineLow, lineHigh, space }: Access): Decision {
    const { lines, policy, decision, request } = this;
    request.kind = kind;
    request.lineLow = lineLow;
    request.lineHigh = lineHigh;
    request.space = space;
    lines.locate(request);
    const { set } = request;
    let way = lines.find(request);
    policy.observe!(request, way);
    decision.isHit = way >= 0;
    decision.hasVictim = false;
    if (way >= 0) policy.hit(request, way);
    else if (!policy.bypass!(request, (way = lines.freeWay(set)) < 0)) {
      if (way < 0) {
        way = policy.victim(request);
        decision.noteVictim(lines, set * lines.ways + way);
        lines.remove(set, way);
      }
      lines.install(request, way, false);
      policy.fill(request, way);
    }
    decision.way = way;
    return decision;
  }
}
