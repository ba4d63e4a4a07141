import type { Component } from 'svelte';
import type { ListName, Project } from '../../shared/project/schema.ts';
import type { Icon } from '../design/types.ts';
import type { Named } from '../state/items.ts';

/** What dropped files mean. `receive` is called within the drop's handler. */
export interface DropAction {
  readonly title: string;
  readonly receive: (data: DataTransfer, item?: string) => unknown;
}

export interface Screen {
  readonly id: string;
  readonly title: string;
  readonly icon: Icon;
  /** Made afresh for each of `items`, whose id it is given. */
  readonly component: Component<{ item?: string }> | Component<Record<string, never>>;
  /** Listed under the screen in the sidebar. */
  readonly items?: (project: Project) => readonly Named[];
  /** The list whose items it edits, for the line that says what depends on one. */
  readonly edits?: ListName;
  /** Whether an item shows results that a run would replace. */
  readonly isStale?: (project: Project, item: string) => boolean;
  /** The default is the number of `items`. */
  readonly count?: (project: Project) => number;
  /** The default adds the files as traces. */
  readonly drop?: DropAction;
}
