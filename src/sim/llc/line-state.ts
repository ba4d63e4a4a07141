/** How a cache holds a line. Of two copies, the greater state is that of the pair. */
export const ABSENT = 0;
export const CLEAN = 1;
export const DIRTY = 2;

/** A multiple of 2 MiB of 64-byte lines: address spaces sit on different huge pages of one physical memory. */
export const SPACE_STRIDE_LINES = 40503 << 15;
