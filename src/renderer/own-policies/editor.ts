import { closeBrackets, closeBracketsKeymap, autocompletion } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { Annotation, Compartment, EditorState, type Transaction } from '@codemirror/state';
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import { EDITOR_THEME } from './editor-theme.ts';

export interface Mark {
  readonly line: number;
  readonly cause: string;
}

export type Language = 'typescript' | 'cpp';

const fromOutside = Annotation.define<boolean>();

/** Left to itself, Chromium keeps the replaced text's colour in an inline style, which the page forbids. */
function typeOverSelection({ inputType, data, isComposing }: InputEvent, view: EditorView): boolean {
  const { state } = view;
  const { from, to } = state.selection.main;
  if (inputType !== 'insertText' || data === null || isComposing || from === to || state.readOnly)
    return false;
  const insert = (): Transaction =>
    state.update(state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
  if (!state.facet(EditorView.inputHandler).some((handle) => handle(view, from, to, data, insert)))
    view.dispatch(insert());
  return true;
}

/** CodeMirror, set up for a policy. It is large, so it loads when a policy is first shown. */
export class Editor {
  private readonly view: EditorView;
  private readonly access = new Compartment();

  constructor(
    host: HTMLElement,
    label: string,
    language: Language,
    text: string,
    onchange: (text: string) => void,
  ) {
    this.view = new EditorView({
      doc: text,
      // In a shadow root CodeMirror adopts its style sheets. Elsewhere it adds a <style>, which the page forbids.
      parent: host.attachShadow({ mode: 'open' }),
      extensions: [
        [
          lintGutter(),
          lineNumbers(),
          highlightActiveLine(),
          highlightActiveLineGutter(),
          // Nothing may hide from a reader who is deciding whether to trust the code.
          highlightSpecialChars(),
          EditorView.lineWrapping,
        ],
        [history(), indentOnInput(), bracketMatching(), closeBrackets(), autocompletion()],
        [
          highlightSelectionMatches(),
          language === 'cpp' ? cpp() : javascript({ typescript: true }),
          EDITOR_THEME,
        ],
        keymap.of([
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...searchKeymap,
          ...historyKeymap,
          indentWithTab,
        ]),
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
        this.access.of([]),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((each) => each.annotation(fromOutside)))
            onchange(state.doc.toString());
        }),
      ],
    });
  }

  /** Replaces only what differs, so that the cursor and the scroll position stay. */
  show(text: string): void {
    const old = this.view.state.doc.toString();
    if (old === text) return;
    const shorter = Math.min(old.length, text.length);
    let start = 0;
    while (start < shorter && old[start] === text[start]) start++;
    let end = 0;
    while (end < shorter - start && old.at(-1 - end) === text.at(-1 - end)) end++;
    const changes = { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
    this.view.dispatch({ changes, annotations: fromOutside.of(true) });
  }

  setReadOnly(isReadOnly: boolean): void {
    this.view.dispatch({ effects: this.access.reconfigure(EditorState.readOnly.of(isReadOnly)) });
  }

  /** The marks move with later edits. */
  mark(marks: readonly Mark[]): void {
    const diagnostics = marks.map(({ line, cause }) => ({
      ...this.rangeOf(line),
      severity: 'error' as const,
      message: cause,
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  goTo(line: number): void {
    const { from } = this.rangeOf(line);
    this.view.dispatch({
      selection: { anchor: from },
      effects: EditorView.scrollIntoView(from, { y: 'center' }),
    });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }

  private rangeOf(line: number): { from: number; to: number } {
    const { doc } = this.view.state;
    const { to, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
    return { from: to - text.trimStart().length, to };
  }
}
