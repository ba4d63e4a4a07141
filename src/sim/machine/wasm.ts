const PAGE_BYTES = 65536;

const compiled = new Map<string, WebAssembly.Module>();

/** Compiles one of kernel-binary.js's modules, once for each thread. */
export function compiledModule(base64: string): WebAssembly.Module {
  if (!compiled.has(base64)) {
    const text = atob(base64);
    const bytes = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
    compiled.set(base64, new WebAssembly.Module(bytes));
  }
  return compiled.get(base64)!;
}

/** A memory that never grows, so that views of it last. Untouched pages cost nothing. */
export function fixedMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const limits = { initial: pages, maximum: pages };
  return new WebAssembly.Memory(limits);
}
