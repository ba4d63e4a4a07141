import { z } from 'zod';
import { pathSchema } from '../project/schema.ts';
import { takes } from './method.ts';

export interface AppInfo {
  readonly version: string;
  /** As Node names it: `darwin`, `linux`, `win32`. */
  readonly platform: string;
  /** Where a project goes when no place is given. */
  readonly projectsFolder: string;
  /** How many simulations run at once. */
  readonly jobs: number;
}

export interface FolderEntry {
  readonly name: string;
  readonly path: string;
  readonly kind: 'folder' | 'project' | 'file';
  readonly sizeBytes?: number;
}

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  /** The file whose path was given. The listing is then of its folder. */
  readonly file?: string;
  /** Folders first, then by name, without hidden ones. */
  readonly entries: readonly FolderEntry[];
  /** The folder has more entries than are listed. */
  readonly truncated: boolean;
  /** Starting points, such as the home folder and the drives. */
  readonly places: readonly { readonly name: string; readonly path: string }[];
}

export const preferencesSchema = z.record(
  z.string().max(100),
  z.union([z.string().max(4096), z.number(), z.boolean()]),
);
export type Preferences = z.infer<typeof preferencesSchema>;

export const appApi = {
  'app.info': takes().returns<AppInfo>(),
  'app.preferences': takes().returns<Preferences>(),
  /** Changes the given ones, and keeps the rest. */
  'app.setPreferences': takes({ values: preferencesSchema }).returns(),
  /** For choosing files where there are no native dialogs. The default is the folder that Waybench started in. */
  'app.listFolder': takes({ path: pathSchema.optional() }).returns<FolderListing>(),
};

export type MenuCommand =
  | 'new-project'
  | 'open-project'
  | 'open-example'
  | 'duplicate-project'
  | 'merge-results'
  | 'close-project'
  | 'add-traces'
  | 'undo'
  | 'redo';

export interface AppEvents {
  /** From the desktop's menus. In a text field, undo and redo are meant for the text. */
  'app.command': MenuCommand;
  /** Something that the user should know, and that no call of theirs is waiting for. */
  'app.notice': { readonly level: 'info' | 'warning' | 'error'; readonly message: string };
  /** The browser has lost or regained the service. Events in between are lost, so fetch all state again. */
  'app.connection': { readonly connected: boolean };
}
