import type { Policy } from '../policies/policy.ts';
import { isVictim, writes, type Access } from './access.ts';
import { createPlainCache } from './create-cache.ts';
import { DedupStore, type DedupShape } from './dedup-store.ts';
import { seeingWritebackHits } from './policy-driver.ts';
import type { CacheSetup } from './shared-cache.ts';
import type { ConventionalCache } from './conventional-cache.ts';
import { TALLY } from './tally.ts';
import { WrappedCache } from './wrapped-cache.ts';

/** A conventional tag array, in any inclusion mode, whose lines share the entries of a smaller data array. */
export class DedupCache extends WrappedCache<ConventionalCache> {
  readonly lines = this.inner.lines;
  readonly store: DedupStore;
  /** The request being served, which pays for the write-backs that it causes. */
  private cause!: Access;

  constructor(setup: CacheSetup, shape: DedupShape) {
    const store = new DedupStore(shape, setup.run.random, (slot) => this.inner.discard(this.cause, slot));
    super(
      createPlainCache({
        ...setup,
        geometry: { ...setup.geometry, hierarchy: seeingWritebackHits(setup.geometry.hierarchy) },
        createPolicy: (context) => withStore(setup.createPolicy(context), store, setup),
      }),
    );
    this.store = store;
  }

  override request(access: Access): number {
    this.cause = access;
    return super.request(access);
  }

  override hasFilled(): boolean {
    return this.store.hasReplaced || super.hasFilled();
  }

  override counters(): Record<string, number> {
    const { lines, store } = this;
    return {
      tagsPerEntry: lines.occupied / Math.max(1, store.occupied()),
      tagOccupancy: lines.occupied / lines.valid.length,
      dataOccupancy: store.occupied() / store.sharers.length,
      duplicates: store.duplicates.value(),
      hashCollisions: store.collisions.value(),
    };
  }
}

/** Keeps the data array in step with the tags, through the hooks of their policy. */
function withStore(
  tags: Policy,
  store: DedupStore,
  { geometry: { ways, hierarchy }, tally }: CacheSetup,
): Policy {
  const seesWritebackHits = hierarchy.llc.writebackHits === 'seen';
  return {
    observe(access, way) {
      if (way >= 0 || isVictim(access)) return;
      store.detectDuplicates();
      tally.add(access.core, TALLY.hashLookups, store.work.hashLookups);
      tally.add(access.core, TALLY.merges, store.work.merges);
    },
    hit(access, way) {
      if (seesWritebackHits || !isVictim(access)) tags.hit(access, way);
      if (writes(access)) store.write(access.set * ways + way, access);
    },
    victim: (access) => tags.victim(access),
    evict(access, way) {
      tags.evict?.(access, way);
      store.detach(access.set * ways + way);
    },
    fill(access, way) {
      tags.fill(access, way);
      store.place(access.set * ways + way, access);
    },
  };
}
