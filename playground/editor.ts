import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { lintKeymap, setDiagnostics, type Diagnostic as EditorDiagnostic } from '@codemirror/lint';
import { EditorState, StateEffect, StateField, type Extension } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
  type DecorationSet,
} from '@codemirror/view';
import { render } from 'lit';
import { applyFixes } from '../src/lint/apply-fixes.js';
import { TextOffsets } from '../src/lint/text-offsets.js';
import type { Diagnostic } from '../src/model/diagnostic.js';
import type { Analysis, PlacedSpan } from './analysis.js';
import { editorTheme } from './editor-theme.js';
import { renderMessage } from './message.js';

const PLACEHOLDER = "Paste a program's --help here, or write a usage text:\n\nUsage: greet [--loud] <name>";

const LINES_IN_SIGHT = 10;

/** More findings than this are neither underlined nor listed. */
export const MAX_FINDINGS = 100;

/** Decorations that are replaced as a whole, and that move with the text until then. */
function decorationLayer(): { field: Extension; replace: (decorations: DecorationSet) => StateEffect<DecorationSet> } {
  const effect = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (decorations, { changes, effects }) =>
      effects.findLast((one): one is StateEffect<DecorationSet> => one.is(effect))?.value ?? decorations.map(changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return { field, replace: (decorations) => effect.of(decorations) };
}

/** A long text that is pasted over everything is shown from its start, where its usage lines are. */
const showPastedTextFromTop = EditorState.transactionFilter.of((transaction) => {
  const { doc, selection } = transaction.startState;
  const replacesAll = transaction.isUserEvent('input.paste') && selection.main.to - selection.main.from === doc.length;
  return replacesAll && transaction.newDoc.lines > LINES_IN_SIGHT
    ? [transaction, { selection: { anchor: 0 } }]
    : transaction;
});

const colours = decorationLayer();
const focusMarks = decorationLayer();

/** A finding has only a start, so its underline covers the word that was read there, or else runs to the next space. */
function rangeOf(
  finding: Diagnostic,
  { source: { text }, spans }: Analysis,
  offsets: TextOffsets,
): { from: number; to: number } {
  const from = Math.min(offsets.offsetOf(finding), text.length);
  const wordLength = text.slice(from, from + 200).search(/\s|$/);
  return { from, to: spans.find((span) => span.from === from && span.role !== 'syntax')?.to ?? from + wordLength };
}

/** The smallest single change that turns one text into the other, so that the rest keeps its marks and scroll position. */
function changeBetween(before: string, after: string): { from: number; to: number; insert: string } {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before[from] === after[from]) from++;
  let kept = 0;
  while (kept < shorter - from && before.at(-kept - 1) === after.at(-kept - 1)) kept++;
  return { from, to: before.length - kept, insert: after.slice(from, after.length - kept) };
}

/** The CodeMirror editor for a usage text. */
export class UsageEditor {
  readonly view: EditorView;
  readonly #extensions: Extension;
  /** Present only while it describes the text in the editor. */
  #analysis: Analysis | undefined;

  constructor(onChange: (text: string, isTyping: boolean) => void) {
    this.#extensions = [
      history(),
      lineNumbers(),
      highlightSpecialChars(),
      placeholder(PLACEHOLDER),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      // The readers count a tab as a terminal does.
      EditorState.tabSize.of(8),
      EditorView.contentAttributes.of({ 'aria-label': 'Usage text', tabindex: '0' }),
      showPastedTextFromTop,
      colours.field,
      focusMarks.field,
      editorTheme,
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged) return;
        this.#analysis = undefined;
        const isTyping = transactions.some((one) => one.isUserEvent('input.type') || one.isUserEvent('delete'));
        onChange(state.doc.toString(), isTyping);
      }),
    ];
    this.view = new EditorView();
  }

  /** Shows another text. `earlier` is a state that the editor was left in, whose undo history is kept if it fits. */
  open(text: string, earlier: EditorState | undefined): void {
    this.#analysis = undefined;
    const isSame = earlier?.doc.toString() === text;
    this.view.setState(isSame ? earlier : EditorState.create({ doc: text, extensions: this.#extensions }));
    this.view.scrollDOM.scrollTo(0, 0);
  }

  /** Colours the text and underlines its findings. */
  show(analysis: Analysis): void {
    this.#analysis = analysis;
    const offsets = new TextOffsets(analysis.source.text);
    const marks = analysis.spans.map(({ from, to, role }) =>
      Decoration.mark({ class: `role-${role}` }).range(from, to),
    );
    const diagnostics = analysis.findings.slice(0, MAX_FINDINGS).map((finding): EditorDiagnostic => ({
      ...rangeOf(finding, analysis, offsets),
      severity: finding.severity,
      message: finding.message,
      renderMessage: () => {
        const container = document.createElement('span');
        render(renderMessage(finding.message), container);
        return container;
      },
      actions: finding.fix ? [{ name: 'Fix', apply: () => this.fix([finding]) }] : [],
    }));
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics), {
      effects: [colours.replace(Decoration.set(marks, true)), focusMarks.replace(Decoration.none)],
    });
  }

  /** Selects the place of a finding, and scrolls to it. */
  goTo(finding: Diagnostic): void {
    if (!this.#analysis) return;
    const { from, to } = rangeOf(finding, this.#analysis, new TextOffsets(this.#analysis.source.text));
    this.view.focus();
    this.view.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { yMargin: 48 }),
    });
  }

  /** Applies the findings' fixes as one step of the undo history, and puts the cursor after the change. */
  fix(findings: readonly Diagnostic[]): void {
    const analysis = this.#analysis;
    // The positions in a finding are wrong once the text has changed.
    if (!analysis || !findings.every((finding) => analysis.findings.includes(finding))) return;
    const changes = changeBetween(analysis.source.text, applyFixes(analysis.source.text, findings));
    this.view.focus();
    this.view.dispatch({
      changes,
      selection: { anchor: changes.from + changes.insert.length },
      annotations: isolateHistory.of('full'),
      scrollIntoView: true,
    });
  }

  /** Marks every word that names an argument or a command, and the line that describes it. The first name found counts. */
  markArgument(names: readonly (string | undefined)[]): void {
    const spansNamed = (name = ''): PlacedSpan[] =>
      this.#analysis?.spans.filter(({ dests }) => dests?.includes(name)) ?? [];
    const spans = names.map(spansNamed).find(({ length }) => length > 0) ?? [];
    const main = spans.find(({ isDescription }) => isDescription) ?? spans[0];
    const marks = spans.map(({ from, to }) => Decoration.mark({ class: 'focused-word' }).range(from, to));
    if (main) marks.push(Decoration.line({ class: 'focused-line' }).range(this.view.state.doc.lineAt(main.from).from));
    this.view.dispatch({ effects: focusMarks.replace(Decoration.set(marks, true)) });
    if (main) this.#reveal(main);
  }

  /** CodeMirror's own scrolling moves the page too, which on a phone would take the focused field out of sight. */
  #reveal({ from }: PlacedSpan): void {
    const { scrollDOM, documentPadding } = this.view;
    const line = this.view.lineBlockAt(from);
    const top = line.top + documentPadding.top;
    const isVisible = top >= scrollDOM.scrollTop && top + line.height <= scrollDOM.scrollTop + scrollDOM.clientHeight;
    if (!isVisible) scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
  }
}
