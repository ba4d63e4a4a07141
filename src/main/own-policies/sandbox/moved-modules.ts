/** Parts that were in policies/parts in release 0.1.0, by the policy that now has them in its folder. */
const MOVED_PARTS = {
  'adaptive/clock-dip': ['zero-sum'],
  'bounds/noptb': ['timetable'],
  'cost-aware/mlp-aware': ['contest', 'cost-stack'],
  'cost-aware/vip': ['replacement-history'],
  'exclusive/trip-count': ['observers', 'trip-use-bins'],
  'partitioning/abfcp': ['far-miss-allocator', 'far-miss-monitor'],
  'partitioning/coop': ['bimodal-profiler'],
  'predictive/eelru': ['recency-queue'],
  'predictive/madcache': ['counted-table'],
  'predictive/pdp': ['hit-rate-model', 'protection', 'reuse-distances'],
  'predictive/sdbp': ['dead-block-sampler'],
};

/** Where each path in src/sim that users' copies still import has gone. */
export const MOVED_MODULES: ReadonlyMap<string, string> = new Map(
  Object.entries(MOVED_PARTS).flatMap(([folder, parts]) =>
    parts.map((part) => [`policies/parts/${part}`, `policies/${folder}/${part}`] as const),
  ),
);
