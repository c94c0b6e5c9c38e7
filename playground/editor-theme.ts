import { EditorView } from '@codemirror/view';

const tint = (colour: string, percent: number): string => `color-mix(in srgb, var(${colour}) ${percent}%, transparent)`;

/** CodeMirror's looks, from the same design tokens as the form. They follow the colour scheme by themselves. */
export const editorTheme = EditorView.theme({
  '&': { flex: '1', minWidth: '0', color: 'var(--_text)', fontSize: '0.8125rem' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--_mono)', lineHeight: '1.65', fontVariantLigatures: 'none' },
  '.cm-content': { padding: '0.75rem 0', caretColor: 'var(--_text)', outline: 'none' },
  '.cm-line': { padding: '0 0.75rem 0 0.5rem' },
  '.cm-gutters': { border: 'none', background: 'var(--_background)', color: 'var(--_muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '2.25rem', padding: '0 0.375rem' },
  '.cm-placeholder': { color: 'var(--_muted)' },
  '.cm-specialChar': { color: 'var(--_danger)' },
  '.focused-line': { background: tint('--_accent', 9), boxShadow: 'inset 3px 0 var(--_accent)' },
  '.focused-word': { textDecoration: 'underline 2px var(--_accent)', textUnderlineOffset: '0.25em' },
  '.cm-lintRange': {
    padding: '0',
    background: tint('--_tone', 10),
    textDecoration: 'underline wavy 1.5px var(--_tone)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '0.2em',
  },
  '.cm-lintRange-error, .cm-diagnostic-error': { '--_tone': 'var(--_danger)' },
  '.cm-lintRange-warning, .cm-diagnostic-warning': { '--_tone': 'var(--_warning)' },
  '.cm-lintRange-info, .cm-diagnostic-info': { '--_tone': 'var(--_accent)' },
  '.cm-lintRange.cm-lintRange-info': { background: 'none', textDecorationStyle: 'dotted' },
  '.cm-tooltip, .cm-panels': {
    border: '1px solid var(--_rule)',
    background: 'var(--_background)',
    color: 'var(--_text)',
  },
  '.cm-tooltip': {
    maxWidth: 'min(28rem, 90vw)',
    borderRadius: 'var(--_radius)',
    boxShadow: '0 0.25rem 1rem #0003',
    overflow: 'hidden',
  },
  '.cm-diagnostic': { padding: '0.5rem 0.75rem', borderLeft: '3px solid var(--_tone)', fontSize: '0.875rem' },
  '.cm-diagnosticAction': {
    minHeight: '1.5rem',
    padding: '0 0.625rem',
    border: 'none',
    background: 'var(--_accent)',
    color: 'var(--_on-accent)',
  },
});
