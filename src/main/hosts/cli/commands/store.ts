import type { Command } from 'commander';
import { counted } from '../../../../shared/counted.ts';
import { approximateBytes, formatWhole } from '../../../../shared/quantity.ts';
import { formatStoreLimit, parseStoreLimit } from '../../../../shared/store-limit.ts';
import { unknownName } from '../../../../shared/suggest.ts';
import { setStoreLimit } from '../../../traces/limit.ts';
import { clearStore, type StoredEntry, storeUsage } from '../../../traces/usage.ts';
import { formatOption } from '../options.ts';
import { EXIT, print, printable, printJson, printWarning, someOf, tableText } from '../terminal.ts';

const SHOWN_ID_LENGTH = 8;

export function define(command: Command): void {
  command
    .command('list', { isDefault: true })
    .description('show the imported traces and the room that they take')
    .allowExcessArguments(false)
    .addOption(formatOption('table', 'json'))
    .action(list);
  command
    .command('clear')
    .description('delete imported traces; results stay, and a trace is imported again when a run needs it')
    .argument('[trace...]', 'names or ids from the list (default: all)')
    .option('--only-copies', 'also delete traces that have no file to be imported from again')
    .action(clear);
  command
    .command('limit')
    .description('show or set the size above which the least recently used imports and streams are dropped')
    .argument('[size]', 'such as 50GiB, or none')
    .action(limit);
}

async function list({ format }: { format: 'table' | 'json' }): Promise<void> {
  const { folder, totalBytes, limitBytes, traces } = await storeUsage();
  if (format === 'json') {
    const entries = traces.map(({ info, ...entry }) => ({
      ...entry,
      instructions: info?.instructions,
      complete: info?.complete,
    }));
    return printJson({ folder, totalBytes, limitBytes, traces: entries });
  }
  if (traces.length === 0) return print(`The store in ${printable(folder)} has no traces.`);
  const columns = [
    { heading: 'id' },
    { heading: 'trace' },
    { heading: 'instructions', align: 'right' as const },
    { heading: 'size', align: 'right' as const },
    { heading: 'file' },
  ];
  const rows = traces.map(({ id, name, info, isDamaged, sizeBytes, onlyCopy, path }) => [
    id.slice(0, SHOWN_ID_LENGTH),
    name,
    info
      ? `${info.complete ? '' : 'first '}${formatWhole(info.instructions)}`
      : isDamaged
        ? 'damaged'
        : 'streams only',
    approximateBytes(sizeBytes),
    onlyCopy ? 'none: this is the only copy' : (path ?? ''),
  ]);
  print(tableText(columns, rows));
  print(
    `\n${approximateBytes(totalBytes)} in ${printable(folder)}. "waybench store clear [TRACE…]" frees it.`,
  );
  print(`${limitText(limitBytes)} "waybench store limit SIZE" sets it.`);
}

async function limit(size?: string): Promise<void> {
  const droppedBytes = size === undefined ? 0 : await setStoreLimit(parseStoreLimit(size));
  const { totalBytes, limitBytes } = await storeUsage();
  const dropped = droppedBytes > 0 ? ` ${approximateBytes(droppedBytes)} were dropped.` : '';
  print(`${limitText(limitBytes)}${dropped} The store holds ${approximateBytes(totalBytes)}.`);
  if (size !== undefined && totalBytes > (limitBytes ?? Infinity))
    printWarning('What is left is in use by a run, or could not be made again, so it stays.');
}

function limitText(limitBytes: number | null): string {
  return limitBytes === null
    ? 'The store has no limit.'
    : `The store's limit is ${formatStoreLimit(limitBytes)}.`;
}

async function clear(names: string[], { onlyCopies }: { onlyCopies?: boolean }): Promise<void> {
  const stored = (await storeUsage()).traces;
  const traces = names.length > 0 ? names.flatMap((name) => idsOf(name, stored)) : undefined;
  const { deleted, kept } = await clearStore({ traces, onlyCopies });
  const freedBytes = deleted.reduce((sum, { sizeBytes }) => sum + sizeBytes, 0);
  print(`Deleted ${counted(deleted.length, 'trace')}, ${approximateBytes(freedBytes)}.`);
  if (kept.length === 0) return;
  printWarning(
    `Kept ${someOf(kept.map(({ name }) => name))}: the store has the only copy. To delete for good, add --only-copies.`,
  );
  if (traces) process.exitCode = EXIT.failure;
}

function idsOf(name: string, stored: readonly StoredEntry[]): string[] {
  const isId = (id: string): boolean => name.length >= SHOWN_ID_LENGTH && id.startsWith(name);
  const matches = stored.filter((entry) => entry.name === name || isId(entry.id));
  if (matches.length === 0)
    throw unknownName(
      'stored trace',
      name,
      stored.map((entry) => entry.name),
    );
  return matches.map(({ id }) => id);
}
