import { applyChanges, type Change } from '../../shared/project/changes.ts';
import { newIdentity } from '../../shared/project/names.ts';
import { ITEM_WORDS } from '../../shared/project/references.ts';
import { LIST_NAMES, type Item, type ItemInput, type ListName } from '../../shared/project/schema.ts';
import { dialogs } from '../design/dialogs.svelte.ts';
import { attempt, toasts } from '../design/toasts.svelte.ts';
import { counted } from '../words.ts';
import { session } from './session.svelte.ts';

export type NamedList = Exclude<ListName, 'ownPolicies' | 'policyStyles'>;

export interface Named {
  readonly id: string;
  readonly name: string;
}

export type Fields<List extends ListName> = { [Key in keyof ItemInput<List>]?: ItemInput<List>[Key] | null };

/** Adds an item under a free name like `name`, and returns its id. */
export function addItem<List extends NamedList>(
  list: List,
  name: string,
  fields: Omit<ItemInput<List>, 'id' | 'name'>,
): string {
  const item = { ...fields, ...newIdentity(session.project, list, name) };
  const saving = session.edit(`Add ${ITEM_WORDS[list]}`, { kind: 'put', list, item } as Change);
  void attempt(() => saving);
  return item.id;
}

/** Null takes a field away. */
export function updateItem<List extends ListName>(
  list: List,
  id: string,
  label: string,
  fields: Fields<List>,
  group?: string,
): Promise<void> {
  return session.edit(label, { kind: 'update', list, id, fields } as Change, group);
}

export function duplicateItem<List extends NamedList>(list: List, item: Item<List> & Named): string {
  return addItem(list, `${item.name} copy`, item as never);
}

export function renameItem(list: NamedList, { id, name }: Named): Promise<void> {
  const title = `Rename ${ITEM_WORDS[list]}`;
  const onaccept = (name: string): Promise<void> => updateItem(list, id, title, { name });
  return dialogs.prompt({ title, label: 'Name', value: name, action: 'Rename', onaccept });
}

/** Asks first only when other items would go with them, since it can be undone. */
export async function removeItems(list: NamedList, items: readonly Named[]): Promise<void> {
  const what =
    items.length === 1 ? `${ITEM_WORDS[list]} “${items[0].name}”` : counted(items.length, ITEM_WORDS[list]);
  const changes = items.map(({ id }) => ({ kind: 'remove', list, id }) as Change);
  const dependants = dependantsOf(list, changes);
  const question = {
    title: `Remove ${what}?`,
    message: 'These depend on it, and go too:',
    items: dependants,
  };
  if (dependants.length > 0 && !(await dialogs.confirm({ ...question, action: 'Remove', danger: true })))
    return;

  await session.edit(`Remove ${items.length === 1 ? ITEM_WORDS[list] : what}`, changes);
  offerUndo(`Removed ${what}.`);
}

/** Tells of the edit just made, with a button that undoes it. */
export function offerUndo(message: string): void {
  const { revision } = session;
  const action = {
    label: 'Undo',
    run: () => session.step('undo'),
    isValid: () => session.revision === revision,
  };
  toasts.show({ message, topic: 'history', action });
}

function dependantsOf(list: ListName, changes: readonly Change[]): string[] {
  const after = applyChanges(session.project, changes);
  return LIST_NAMES.filter((other) => other !== list).flatMap((other) => {
    const kept = new Set(after[other].map(({ id }) => id));
    const lost = session.project[other].filter(({ id }) => !kept.has(id));
    return lost.map((item) => `${ITEM_WORDS[other]} “${'name' in item ? item.name : item.id}”`);
  });
}
