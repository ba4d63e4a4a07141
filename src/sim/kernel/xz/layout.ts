// The module's memory. The host makes it large enough for the window.

export const PROBABILITIES_AT: usize = 0x1000;
/** A chunk's packed bytes: 64 KiB at most, and room for a damaged one to be read a symbol too far. */
export const CHUNK_AT: usize = 0x10000;
export const CRC_AT: usize = 0x21000;
export const WINDOW_AT: usize = 0x50000;
