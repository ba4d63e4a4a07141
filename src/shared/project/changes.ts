import { z } from 'zod';
import { at, InputError } from '../input-error.ts';
import { parseWith } from '../parse.ts';
import { MAX_LIST_ITEMS } from './limits.ts';
import { withPolicyRenamesFollowed } from './own-policies.ts';
import { withLooksKept } from './presentation.ts';
import { checkReferences, ITEM_WORDS, withoutDangling } from './references.ts';
import { withRenamesFollowed } from './renames.ts';
import { idSchema, ITEM_SCHEMAS, LIST_NAMES, nameSchema } from './schema.ts';
import type { Item, ItemInput, ListName, Project } from './schema.ts';
import { withSlicesReplaced } from './slices.ts';

type ListChange<List extends ListName> =
  /** Adds the item, or replaces the one with its id. `index` places or moves it. */
  | { kind: 'put'; list: List; item: ItemInput<List>; index?: number }
  /** Replaces the given fields. Null takes a field away. */
  | {
      kind: 'update';
      list: List;
      id: string;
      fields: { [Key in keyof ItemInput<List>]?: ItemInput<List>[Key] | null };
    }
  /** Whatever depends on the item goes with it: see `withoutDangling`. */
  | { kind: 'remove'; list: List; id: string };

/** Edits name only what they touch, so that they combine with an import, an editor or another process. */
export type Change = { kind: 'rename'; name: string } | { [List in ListName]: ListChange<List> }[ListName];

const list = z.enum(LIST_NAMES);

/** Checks a change's outline. `applyChanges` checks the item that results. */
export const changeSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.literal('rename'), name: z.string() }),
  z.strictObject({ kind: z.literal('put'), list, item: z.looseObject({}), index: z.int().min(0).optional() }),
  z.strictObject({ kind: z.literal('update'), list, id: idSchema, fields: z.looseObject({}) }),
  z.strictObject({ kind: z.literal('remove'), list, id: idSchema }),
]) as unknown as z.ZodType<Change, Change>;

/** A new project with all of the changes, or an InputError. */
export function applyChanges(project: Project, changes: readonly Change[]): Project {
  const next = { ...project, ...Object.fromEntries(LIST_NAMES.map((name) => [name, [...project[name]]])) };
  for (const change of changes) {
    if (change.kind === 'rename') next.name = parseWith(nameSchema, change.name);
    else at(ITEM_WORDS[change.list], () => changeList(next[change.list], change));
  }
  const whole = changes.some(({ kind }) => kind === 'remove') ? withoutDangling(next) : next;
  const consequences = [withRenamesFollowed, withPolicyRenamesFollowed, withSlicesReplaced, withLooksKept];
  return checkReferences(consequences.reduce((after, follow) => follow(project, after), whole));
}

function changeList(items: Item[], change: Exclude<Change, { kind: 'rename' }>): void {
  const id = change.kind === 'put' ? change.item.id : change.id;
  const index = items.findIndex((item) => item.id === id);
  const schema = ITEM_SCHEMAS[change.list];
  if (change.kind === 'update') {
    if (index < 0) throw new InputError('no-such-item', `"${id}" is no longer in the project`, { id });
    const fields = Object.entries({ ...items[index], ...change.fields, id });
    items[index] = parseWith(schema, Object.fromEntries(fields.filter(([, value]) => value !== null)));
    return;
  }
  if (index >= 0) items.splice(index, 1);
  if (change.kind === 'remove') return;
  if (items.length >= MAX_LIST_ITEMS)
    throw new InputError('over-limit', `a project may hold at most ${MAX_LIST_ITEMS}`, {
      limit: MAX_LIST_ITEMS,
    });
  items.splice(change.index ?? (index < 0 ? items.length : index), 0, parseWith(schema, change.item));
}
