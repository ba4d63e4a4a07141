import { FETCH, isVictim, LOAD, STORE, type Access } from '../../../sim/llc/access.ts';
import type { CacheSetup } from '../../../sim/llc/shared-cache.ts';
import type { Policy } from '../../../sim/policies/policy.ts';
import { FILL, HIT, LEAVE, MISS, VICTIM, type Mailbox } from './mailbox.ts';
import type { CppSource } from './source.ts';

/** ChampSim's numbers for the kinds of access. */
const TYPE = { load: 0, rfo: 1, prefetch: 2, writeback: 3, translation: 4 };

/** A compiled policy as the cache sees any policy. One answer of ChampSim's victim hook serves `bypass` and `victim`. */
export class CppHooks implements Policy {
  /** Not 0 once a request has had a PC. */
  pcBits = 0;
  bypassedWritebacks = 0;
  readonly observe: Policy['observe'];
  readonly bypass: Policy['bypass'];
  readonly evict: Policy['evict'];
  readonly victim: Policy['victim'];
  private readonly source: CppSource;
  private readonly mailbox: Mailbox;
  private readonly setup: CacheSetup;
  private readonly ways: number;
  private readonly instructions: Float64Array;
  private readonly walkType: number;
  private readonly isWarm: Uint8Array;
  private choice = 0;

  constructor(source: CppSource, mailbox: Mailbox, setup: CacheSetup) {
    const { ways, cores, inclusion } = setup.geometry;
    this.source = source;
    this.mailbox = mailbox;
    this.setup = setup;
    this.ways = ways;
    this.instructions = setup.run.instructions;
    this.walkType = source.interface.knowsTranslation ? TYPE.translation : TYPE.load;
    this.isWarm = new Uint8Array(cores);
    const mayBypass = inclusion !== 'inclusive';
    this.observe = source.code.mentions('replacement_cache_fill') ? this.tellMiss : undefined;
    this.bypass = mayBypass ? this.askAhead : undefined;
    this.victim = mayBypass ? this.chosen : this.askForWay;
    this.evict = inclusion === 'exclusive' ? this.tellLeaving : undefined;
  }

  hit(access: Access, way: number): void {
    this.post(HIT, access, way);
  }

  fill(access: Access, way: number): void {
    this.pcBits |= access.pc;
    this.post(FILL, access, way);
  }

  /** The way that the policy chooses, or `ways` for a bypass. */
  ask(access: Access): number {
    this.post(VICTIM, access, this.ways);
    const way = this.mailbox.deliver();
    if (way >= 0 && way <= this.ways) return (this.choice = way);
    throw this.badWay(
      `returned ${way} for set ${access.set}; a way is 0 to ${this.ways - 1}, and ${this.ways} is a bypass`,
    );
  }

  private tellMiss(access: Access, way: number): void {
    if (way < 0) this.post(MISS, access, this.ways);
  }

  private tellLeaving(access: Access, way: number): void {
    if (access.goesUp) this.post(LEAVE, access, way);
  }

  private askAhead(access: Access, setIsFull: boolean): boolean {
    if (setIsFull) this.ask(access);
    if (this.choice < this.ways) return false;
    this.choice = 0;
    if (isVictim(access)) this.bypassedWritebacks++;
    this.fill(access, this.ways);
    return true;
  }

  private chosen(): number {
    return this.choice;
  }

  private askForWay(access: Access): number {
    const way = this.ask(access);
    if (way === this.ways) throw this.badWay('asked for a bypass, which an inclusive LLC cannot make');
    return way;
  }

  private post(call: number, access: Access, way: number): void {
    const { core, kind } = access;
    if (this.isWarm[core] === 0 && this.setup.isMeasuring(core)) this.isWarm[core] = 1;
    let type = isVictim(access) ? TYPE.writeback : kind === STORE ? TYPE.rfo : TYPE.prefetch;
    if (kind === LOAD || kind === FETCH) type = access.isWalk ? this.walkType : TYPE.load;
    this.mailbox.post(call, type, access, way, this.isWarm[core], this.instructions[core]);
  }

  private badWay(words: string): Error {
    const { victimHook } = this.source.interface;
    const place = this.source.find(new RegExp(`\\b${victimHook}\\s*\\([^;{]*\\{`));
    return this.source.error('policy-fault', place, `${victimHook}() ${words}`);
  }
}
