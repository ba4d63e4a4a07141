// The hot loops of an xz decoder, as a module of their own. src/main/traces/xz.ts reads the container and calls them.
export { addToCrc, finishCrc, startCrc } from './crc64';
export { CHUNK_AT } from './layout';
export { copyChunk, decode, isChunkSound, resetDictionary, resetState, startChunk } from './lzma';
