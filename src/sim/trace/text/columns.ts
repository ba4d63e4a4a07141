import { InputError } from '../../input-error.ts';
import { quoted } from './line.ts';

/** Names are compared without case, spaces or punctuation. Where two columns fit a role, the earlier name wins. */
const HEADER_NAMES = {
  address:
    'address addr memoryaddress memaddress memaddr physicaladdress paddr virtualaddress vaddr fulladdr fulladdress ' +
    'dataaddress dataaddr byteaddress effectiveaddress loadaddress loadaddr physaddr phyaddr virtaddr hexaddress',
  operation:
    'operation op rw readwrite accesstype access type kind label optype reqtype requesttype memop cmd command',
  llc_type: 'llctype',
  is_write: 'iswrite isstore write store',
  is_read: 'isread isload',
  pc: 'pc ip programcounter instructionpointer instructionaddress instraddress instraddr instaddr rip',
  core: 'core coreid cpu cpuid thread threadid tid',
  instructions:
    'instructioncount instructions instruction instrcount instcount icount instr inst insn instrid',
  gap: 'gap bubbles',
  data: 'data contents',
};
/** In a header these are ignored, since a table's times may be in any unit. */
const OTHER_NAMES = { cycle: 'cycle cycles', size: 'size', skip: 'skip ignore' };
const NAMES = { ...HEADER_NAMES, ...OTHER_NAMES };

/** What a column is taken for. */
export type Role = keyof typeof NAMES;

export const ROLE_TITLES: Readonly<Record<Role, string>> = {
  skip: 'Skip',
  address: 'Address',
  operation: 'Operation',
  pc: 'PC',
  gap: 'Gap',
  instructions: 'Instruction count',
  cycle: 'Cycle',
  core: 'Core',
  size: 'Size (ignored)',
  is_write: 'Is a write',
  is_read: 'Is a read',
  llc_type: "ChampSim's type",
  data: 'Line contents',
};

export const OPERATION_ROLES: readonly Role[] = ['llc_type', 'operation', 'is_write', 'is_read'];
const TIME_ROLES: readonly Role[] = ['instructions', 'gap', 'cycle'];
export const DELIMITERS = [',', '\t', ';', '|'];

/** The roles that say the same as this one, with itself. A table has at most one of them. */
export function rivalsOf(role: Role): readonly Role[] {
  return [OPERATION_ROLES, TIME_ROLES].find((group) => group.includes(role)) ?? [role];
}

/** Reads a user's list, such as "pc,operation,skip,address". */
export function parseColumns(text: string): Role[] {
  const fault = (cause: string): InputError => new InputError('invalid-columns', cause, { columns: text });
  const roles = text
    .trim()
    .split(/[,;:|]/.test(text) ? /[,;:|]/ : /\s+/)
    .map((name) => {
      const role = /^\s*[-_]?\s*$/.test(name) ? 'skip' : roleOf(name);
      if (role) return role;
      throw fault(
        `There is no column ${quoted(name.trim())}. Choose from: ${Object.keys(ROLE_TITLES).join(', ')}.`,
      );
    });
  if (!roles.includes('address')) throw fault('One of the columns must be the address.');
  for (const role of roles.filter((role) => role !== 'skip' && role !== 'size')) {
    const [first, second] = roles.filter((other) => rivalsOf(role).includes(other));
    if (second === undefined) continue;
    throw fault(
      first === second
        ? `Only one column can be "${first}".`
        : `"${first}" and "${second}" say the same: skip one.`,
    );
  }
  return roles;
}

export function rolesOfHeader(names: readonly string[]): Role[] {
  const plainNames = names.map(plain);
  const roles = names.map((): Role => 'skip');
  for (const [role, known] of Object.entries(HEADER_NAMES) as [Role, string][]) {
    const name = known.split(' ').find((candidate) => plainNames.includes(candidate));
    if (name !== undefined && !roles.some((taken) => rivalsOf(role).includes(taken)))
      roles[plainNames.indexOf(name)] = role;
  }
  // These are the arguments of ChampSim's replacement hooks, or a cache's outcomes.
  const isDump =
    plainNames.includes('fulladdr') ||
    (plainNames.includes('hit') && plainNames.some((name) => name.startsWith('victim')));
  return roles.map((role, at) =>
    isDump && role === 'operation' && /type$/.test(plainNames[at]) ? 'llc_type' : role,
  );
}

function roleOf(name: string): Role | undefined {
  return (Object.keys(NAMES) as Role[]).find((role) => NAMES[role].split(' ').includes(plain(name)));
}

/** Whether a line above rows of so many fields is their header, and not a title. */
export function namesColumns(text: string, fields: number): boolean {
  const isName = (name: string): boolean => !/^\d|\S\s+\S/.test(name);
  const cells = text.split(/[,\t;|]/).map((cell) => cell.trim());
  if (cells.length > 1 && cells.length === fields && cells.every(isName) && cells.filter(Boolean).length > 1)
    return true;
  if (isProse(text)) return false;
  const words = text.split(/[\s,;:|"]+/).filter(Boolean);
  const known = words.filter(
    (word) => roleOf(word) ?? /addr|time|tick|^(hit|set|way|block|line|page)$/i.test(word),
  );
  return known.length > 1 || ([words.length, cells.length].includes(fields) && known.length > 0);
}

/** Whether a comment names as many columns as the rows have, and gives some of them other roles. */
export function contradicts(comment: string, roles: readonly Role[], fields: number): boolean {
  const names = comment.split(/[,\t;|]/.test(comment) ? /[,\t;|]/ : /\s+/);
  const named = names.map(roleOf);
  if (names.length !== fields || !named.includes('address')) return false;
  const kind = (role?: Role): Role | undefined =>
    role === 'instructions' ? 'gap' : role && OPERATION_ROLES.includes(role) ? 'operation' : role;
  return roles.some(
    (role, at) => role !== 'skip' && role !== 'size' && (kind(named[at]) ?? kind(role)) !== kind(role),
  );
}

export function isProse(text: string): boolean {
  return /(^|\s)(traces?|of|the|for|by|from|with|in|is|are|and|\d[\d.:-]*)([\s,.:]|$)/i.test(text);
}

/** Also drops a remark in brackets, as in "Address (hex)". */
function plain(name: string): string {
  return name.toLowerCase().replace(/[([].*|[^a-z]/g, '');
}
