import type { Access } from '../../../sim/llc/access.ts';
import { ConventionalCache } from '../../../sim/llc/conventional-cache.ts';
import { createBanks } from '../../../sim/llc/prefetch/bank.ts';
import { PrefetchingCache } from '../../../sim/llc/prefetch/prefetching-cache.ts';
import type { CacheSetup, SharedCache } from '../../../sim/llc/shared-cache.ts';
import type { CppHooks } from './hooks.ts';

/** ChampSim's LLC until 2021. It asks the policy for a way even when one is free, and takes a valid line's if told to. */
export function createAskingCache(setup: CacheSetup, hooks: CppHooks): SharedCache {
  const cache = new AskingCache(setup, hooks);
  const { geometry } = setup;
  return geometry.hierarchy.llc.prefetcher === 'none'
    ? cache
    : new PrefetchingCache(setup, cache, createBanks(geometry));
}

class AskingCache extends ConventionalCache {
  private readonly hooks: CppHooks;

  constructor(setup: CacheSetup, hooks: CppHooks) {
    super(setup);
    this.hooks = hooks;
  }

  protected override allocate(access: Access, readyCycle: number): number {
    const { lines } = this;
    const way = lines.freeWay(access.set) < 0 ? lines.ways : this.hooks.ask(access);
    if (way === lines.ways) return super.allocate(access, readyCycle);
    if (lines.valid[access.set * lines.ways + way] !== 0) this.evict(access, way);
    return this.fill(access, way, readyCycle);
  }
}
