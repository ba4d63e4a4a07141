import { guessRecordBytes } from './formats/champsim-layout.ts';
import { textEncoding } from './text/line-splitter.ts';
import { quoted } from './text/line.ts';

/** Files that users take for traces, by how they begin. */
const LOOKALIKES: readonly (readonly [RegExp, string])[] = [
  [
    /^\W*version https:\/\/git-lfs\./,
    'It is a Git LFS pointer, not the trace itself. Run "git lfs pull" in its repository.',
  ],
  [
    /^\W*\/annex\/objects\//,
    'It is a git-annex pointer, not the trace itself. Run "git annex get" in its repository.',
  ],
  [
    /^\W*<(!doctype html|html|head|body|title|!--|\?xml|error)/i,
    'It is a web page (HTML or XML), not a trace: probably an error or sign-in page that was saved in place of the download.',
  ],
  [/^PK\p{Cc}{2}[^]*\w\.\w/u, 'It is a zip archive. Unzip it first.'],
  [/^7z\xbc\xaf/, 'It is a 7-Zip archive. Unpack it first.'],
  [/^Rar!/, 'It is a RAR archive. Unpack it first.'],
  [/^\x7fELF/, 'It is a program, not a trace. "waybench record" traces programs.'],
  [
    /^\W*(Memcpy[HD]to[HD],|kernel\S*\.traceg)/,
    "It is Accel-Sim's list of kernels, which can be read only as a plain file in their folder.",
  ],
  [
    /^gem5\p{Cc}|^gem5.\n.*\p{Cc}/u,
    "It is gem5's binary packet trace. Decode it with gem5's util/decode_packet_trace.py.",
  ],
  [
    /^\xff\p{Cc}sNaPpY/u,
    'It is compressed with Snappy. Unpack it first, or have DynamoRIO write zip or gzip.',
  ],
  [/^\p{Cc}"M\p{Cc}/u, 'It is compressed with LZ4. Unpack it first.'],
  [/^%PDF-/, 'It is a PDF document, not a trace.'],
];

export function describeLookalike(head: Uint8Array): string | undefined {
  const start = String.fromCharCode(...head.subarray(0, 512)).replaceAll('\0', '');
  return LOOKALIKES.find(([pattern]) => pattern.test(start))?.[1];
}

/** Its first line has the names of several trace files. */
export function isMixList(head: Uint8Array): boolean {
  const [first] = /^\s*[^\s#].*/m.exec(
    new TextDecoder().decode(head.subarray(0, 8192).filter((byte) => byte !== 0)),
  ) ?? [''];
  return (first.match(/\w\.(xz|gz|bz2|zst|zip|\w*trace|din)(?=[\s,;"]|$)/gi) ?? []).length > 1;
}

/** The best that can be said of a file that fits no format. */
export function describeUnknown(head: Uint8Array): string {
  const unknown = 'It is not a trace in any known format';
  if (head.every((byte) => byte === 0)) return `${unknown}: it begins with nothing but zeros.`;
  if (!textEncoding(head)) {
    // The top bits of its 8-byte entries give their types: a header, a thread and a process.
    if (head[7] >> 5 === 6 && head[15] === 0x40 && head[23] === 0x60)
      return 'It is one of DynamoRIO\'s raw files. Convert its folder with "drraw2trace -indir", and use the files in "trace".';
    const size = guessRecordBytes(head);
    if (size === undefined)
      return `${unknown}: it is binary, but not of ChampSim's 64-byte or 96-byte records.`;
    const fault =
      size === 64 || size === 96
        ? "they are damaged, or not laid out as ChampSim's"
        : "ChampSim's have 64 or 96";
    return `${unknown}: its records seem to have ${size} bytes, but ${fault}.`;
  }
  const lines = new TextDecoder().decode(head.filter((byte) => byte !== 0)).split(/\r\n?|\n/);
  const first = lines.findIndex((line) => /^\s*[^\s#]/.test(line));
  if (first < 0) return 'It is empty, but for blank lines and comments.';
  return `${unknown}. Line ${first + 1} is ${quoted(lines[first].trim())}. A table's header needs a column named "address".`;
}
