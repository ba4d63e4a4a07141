/** One file of an own policy. */
export interface PolicyFile {
  /** Its path from the folder that holds them all, with forward slashes. A policy that is one file has none. */
  readonly name: string;
  readonly text: string;
}

/** A form feed, which no editor puts there by chance, and a comment that names the file. */
const HEADING = /^\f\/\/ file: (.*)\n/m;

/**
 * A C++ policy's files as one source, so that they are hashed, trusted, stored and sent as one. The file that the
 * user named comes first. Each text ends with a line feed, unless it has no name.
 */
export function joinFiles(files: readonly PolicyFile[]): string {
  const plain = ({ text }: PolicyFile): string => text.replace(/^\f(?=\/\/ file: )/gm, '');
  if (files[0].name === '') return plain(files[0]);
  return files.map((file) => `\f// file: ${file.name}\n${plain(file).replace(/(?<!\n)$/, '\n')}`).join('');
}

export function splitFiles(source: string): PolicyFile[] {
  const [before, ...parts] = source.split(HEADING);
  if (before !== '' || parts.length === 0) return [{ name: '', text: source }];
  return parts.flatMap((name, index) => (index % 2 === 0 ? { name, text: parts[index + 1] } : []));
}

/** What messages call one of a policy's files. `policy` is the path of the `first` of them, or of its folder. */
export function pathOfFile(policy: string, first: string, name: string): string {
  if (name === '' || (name === first && isCppFile(policy))) return policy;
  const start = policy.replace(/[\\/]+$/, '').split(/[\\/]/);
  if (isCppFile(policy)) start.pop();
  const [from, to] = [first.split('/').slice(0, -1), name.split('/')];
  while (from.length > 0 && from[0] === to[0]) for (const parts of [from, to]) parts.shift();
  for (let up = from.length; up > 0; up--) {
    if (/^\.{0,2}$/.test(start.at(-1) ?? '')) start.push('..');
    else start.pop();
  }
  return [...start, ...to].join('/');
}

export function isScriptFile(path: string): boolean {
  return /\.m?[jt]s$/i.test(path);
}

/** A file that a compiler is given, as against a header. */
export function isCppFile(path: string): boolean {
  return /\.(cc|cpp|cxx|c\+\+|llc_repl)$/i.test(path);
}

export function isCppHeader(path: string): boolean {
  return /\.(h|hh|hpp|hxx|inc|inl|ipp|tcc|tpp|def|c)$/i.test(path);
}
