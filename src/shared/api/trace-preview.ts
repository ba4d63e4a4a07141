import type { ErrorData } from '../input-error.ts';

/** One of a text's first lines, and what was made of it. */
export interface FirstLine {
  readonly number: number;
  readonly text: string;
  readonly meaning: string;
}

/** The start of a file, and how some options would read it. */
export interface TracePreview {
  /** Of a text, parted into cells. */
  readonly rows: readonly { readonly number: number; readonly cells: readonly string[] }[];
  /** What a column can be. */
  readonly roles: readonly { readonly value: string; readonly label: string }[];
  /** What the columns look like, if any looks like addresses. */
  readonly guess?: readonly string[];
  readonly reading?: {
    readonly formatTitle: string;
    readonly belowPrivate: boolean;
    readonly columns: readonly string[];
    readonly firstLines: readonly FirstLine[];
    /** Why the reading may be wrong, though the user has asked for it. */
    readonly doubt?: string;
  };
  /** In place of a reading. */
  readonly error?: ErrorData;
}
