// <cache-code>: CodeMirror. It only edits: the code runs elsewhere.
import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  closeBrackets,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript, javascriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintGutter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { classHighlighter } from "@lezer/highlight";
import type { PropertyValues } from "lit";
import { property } from "lit/decorators.js";
import { define, InnerElement } from "../element.js";

const TYPING_PAUSE_MS = 700;

type Meanings = Readonly<Record<string, string>>;

export class CodeEditor extends InnerElement {
  @property({ attribute: false }) code = "";
  @property({ attribute: false }) words: Meanings = {};
  /** What may follow a dot, by the name before it. */
  @property({ attribute: false }) fields: Readonly<Record<string, Meanings>> = {};
  @property({ attribute: false }) fault: { line?: number | undefined; message: string } | undefined;
  /** Hears the text after a pause in the typing. */
  @property({ attribute: false }) changed: (code: string) => void = () => {};

  #view: EditorView | undefined;
  #typing: ReturnType<typeof setTimeout> | undefined;

  readonly #commit = (): boolean => {
    clearTimeout(this.#typing);
    const code = this.#view?.state.doc.toString();
    if (code !== undefined && code !== this.code) this.changed(code);
    return true;
  };

  readonly #complete = (context: CompletionContext): CompletionResult | null => {
    const typed = context.matchBefore(/(\w+\.)?\w*/);
    if (!typed || (typed.text === "" && !context.explicit)) return null;
    const [last = "", owner] = typed.text.split(".").reverse();
    const offered =
      owner === undefined ? this.words : Object.hasOwn(this.fields, owner) && this.fields[owner];
    const options = Object.entries(offered || {}).map(([label, info]) => ({ label, info, boost: 1 }));
    return { from: typed.to - last.length, options, validFor: /^\w*$/ };
  };

  #create(): EditorView {
    return new EditorView({
      parent: this,
      doc: this.code,
      extensions: [
        lineNumbers(),
        lintGutter(),
        history(),
        indentOnInput(),
        bracketMatching(),
        closeBrackets(),
        autocompletion({ icons: false }),
        javascript(),
        javascriptLanguage.data.of({ autocomplete: this.#complete }),
        syntaxHighlighting(classHighlighter),
        keymap.of([{ key: "Mod-Enter", run: this.#commit }, ...defaultKeymap, ...historyKeymap]),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Your code" }),
        EditorView.domEventHandlers({
          blur: () => void this.#commit(),
          // A dropped file is for the lab. CodeMirror would paste its text too.
          drop: ({ dataTransfer }) => (dataTransfer?.files.length ?? 0) > 0,
        }),
        EditorView.updateListener.of(({ docChanged }) => {
          if (!docChanged) return;
          clearTimeout(this.#typing);
          this.#typing = setTimeout(this.#commit, TYPING_PAUSE_MS);
        }),
      ],
    });
  }

  protected override updated(changed: PropertyValues): void {
    this.#view ??= this.#create();
    const view = this.#view;
    if (changed.has("code") && view.state.doc.toString() !== this.code)
      view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: this.code } });
    if (!changed.has("fault")) return;
    const { line = 0, message = "" } = this.fault ?? {};
    const lines = line > 0 ? [view.state.doc.line(Math.min(line, view.state.doc.lines))] : [];
    view.dispatch(
      setDiagnostics(
        view.state,
        lines.map(({ from, to }) => ({ from, to, severity: "error", message })),
      ),
    );
  }
}

define("cache-code", CodeEditor);
