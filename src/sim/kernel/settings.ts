/* eslint-disable prefer-const -- the host assigns these through the module's exports, before any other call */
export let lineShift: i32 = 0;
export let privateLevels: i32 = 0;
export let inclusion: i32 = 0;
export let width: i32 = 0;
export let detailed: bool = false;
export let retireWidth: i32 = 0;
/** Each of these five is 0 for no limit. */
export let executeWidth: i32 = 0;
export let physicalRegisters: i32 = 0;
export let schedulerEntries: i32 = 0;
export let storesPerCycle: i32 = 0;
export let l1dPorts: i32 = 0;
export let robEntries: i32 = 0;
export let loadQueueEntries: i32 = 0;
export let storeQueueEntries: i32 = 0;
export let loadsPerCycle: i32 = 0;
export let branchPredictor: i32 = 0;
export let mispredictPenaltyCycles: i32 = 0;
export let l1iSets: i32 = 0;
export let l1iWays: i32 = 0;
/** 0 for a level that the machine does not have. */
export let l1iCycles: i32 = 0;
export let l1iMshrs: i32 = 0;
export let l1dSets: i32 = 0;
export let l1dWays: i32 = 0;
export let l1dCycles: i32 = 0;
export let l1dMshrs: i32 = 0;
export let l2Sets: i32 = 0;
export let l2Ways: i32 = 0;
export let l2Cycles: i32 = 0;
export let l2Mshrs: i32 = 0;
export let l1dPrefetcher: i32 = 0;
export let l1dPrefetchDegree: i32 = 0;
export let l1dPrefetchFill: i32 = 0;
export let l1dPrefetchVirtual: bool = false;
export let l2Prefetcher: i32 = 0;
export let l2PrefetchDegree: i32 = 0;
export let l2PrefetchFill: i32 = 0;
export let l2PrefetchVirtual: bool = false;
export let l2PrefetchQueueEntries: i32 = 0;
/** From a reference's look-up to that of a prefetch that it triggers. */
export let l1dLookUpCycles: i32 = 0;
export let l2LookUpCycles: i32 = 0;
/** A prefetcher takes its level for busy with so many misses in flight. */
export let l1dBusyMisses: i32 = 0;
export let l2BusyMisses: i32 = 0;
export let llcPrefetcher: i32 = 0;
/** What the filter allows for an LLC request beyond a hit in L1. Replay adds the rest. */
export let shadowCycles: i32 = 0;
export let placement: i32 = 0;
export let placementSeed: i32 = 0;
export let pageShift: i32 = 0;
export let faultCycles: i32 = 0;
export let walks: i32 = 0;
/** L1D sets aside so many references that wait for a translation. */
export let waitingReferences: i32 = 0;
export let itlbSets: i32 = 0;
export let itlbWays: i32 = 0;
export let dtlbSets: i32 = 0;
export let dtlbWays: i32 = 0;
export let stlbSets: i32 = 0;
export let stlbWays: i32 = 0;
export let stlbCycles: i32 = 0;
export let walkCache2Entries: i32 = 0;
export let walkCache3Entries: i32 = 0;
export let walkCache4Entries: i32 = 0;
export let walkCache5Entries: i32 = 0;
/** The cores are threads of one process. */
export let sharesPages: bool = false;
/** From the end of a transfer until the LLC has passed the line on. */
export let llcFillCycles: i32 = 0;
/** Instructions a cycle, in a warm-up that ignores latencies. */
export let warmupWidth: i32 = 0;
export let detailedDram: bool = false;
export let llcCycles: i32 = 0;
export let llcMshrs: i32 = 0;
/** 0 for a memory of fixed latency. */
export let channels: i32 = 0;
export let banks: i32 = 0;
export let linesPerRow: i32 = 0;
export let writeQueueEntries: i32 = 0;
export let fetches: bool = false;
export let coherent: bool = false;
export let fixedLatencyCycles: i32 = 0;
export let burstTicks: i64 = 0;
export let clockTicks: i64 = 0;
export let casTicks: i64 = 0;
export let rcdTicks: i64 = 0;
export let rpTicks: i64 = 0;
export let turnaroundTicks: i64 = 0;
export let refreshIntervalTicks: i64 = 0;
export let refreshTicks: i64 = 0;
