/** The compiled kernel, which `npm run build:kernel` writes. */
export const KERNEL_BASE64: string;
/** The loops that read ChampSim's records, and that unpack xz. */
export const RECORDS_BASE64: string;
export const XZ_BASE64: string;
