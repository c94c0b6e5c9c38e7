import { css } from 'lit';

export const playgroundStyles = css`
  :host {
    --_warning: light-dark(#835400, #e8b854);
    --_role-command: light-dark(#7a2fb5, #d2a8ff);
    --_role-option: var(--_accent);
    --_role-value: light-dark(#97470a, #ffb876);
    --_role-positional: var(--_success);
    display: flex;
    flex-direction: column;
    min-block-size: 100dvh;
  }

  button,
  select {
    min-block-size: 2rem;
    padding-block: 0.125rem;
    font-size: 0.875rem;
  }
  button {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.375rem;
  }
  button.icon {
    inline-size: 2rem;
    color: var(--_text);
  }
  button[aria-disabled='true'] {
    opacity: 0.35;
    cursor: default;
  }
  select {
    min-inline-size: 0;
    padding-inline: 0.375rem;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_background);
    color: var(--_text);
    font-family: inherit;
    text-overflow: ellipsis;
  }
  h2 {
    font-size: 1rem;
  }

  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0 1rem;
    padding: 0.625rem 1rem;
    border-block-end: 1px solid var(--_rule);
    font-size: 0.875rem;
  }
  h1 {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    margin: 0 auto 0 0;
    font-size: 1.125rem;
  }
  h1 img {
    inline-size: 1.5rem;
  }
  header > p {
    order: 1;
    inline-size: 100%;
    margin-block-start: 0.375rem;
    color: var(--_muted);
  }
  header code {
    white-space: nowrap;
  }
  header > a {
    font-weight: 500;
    text-decoration: none;
  }
  header > a:hover {
    text-decoration: underline;
  }
  [role='alert'] {
    order: 2;
    inline-size: 100%;
  }
  [role='alert'] .notice {
    margin-block-start: 0.5rem;
  }

  main {
    display: grid;
    flex: 1;
    grid-template: auto 1fr / minmax(0, 1fr);
  }
  section {
    position: relative;
    display: flex;
    flex-direction: column;
    min-block-size: 0;
  }
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 0.25rem 0.375rem;
    min-block-size: 3rem;
    padding-inline: 1rem 0.5rem;
    border-block-end: 1px solid var(--_rule);
    font-size: 0.875rem;
  }
  .bar > select {
    max-inline-size: 16rem;
  }
  .spacer {
    flex: 1;
  }

  .editor {
    position: relative;
    display: flex;
    min-block-size: 8rem;
    max-block-size: 33dvh;
  }
  .editor:focus-within::after {
    content: '';
    position: absolute;
    z-index: 300;
    inset: 0;
    border: 2px solid var(--_accent);
    pointer-events: none;
  }
  .role-heading,
  .role-program {
    font-weight: 700;
  }
  .role-command {
    color: var(--_role-command);
  }
  .role-option {
    color: var(--_role-option);
  }
  .role-value {
    color: var(--_role-value);
  }
  .role-positional {
    color: var(--_role-positional);
  }
  .role-syntax,
  .role-tag {
    color: var(--_muted);
  }
  .role-tag {
    border-radius: 0.25rem;
    background: var(--_surface);
  }

  .reading {
    flex-wrap: wrap;
    column-gap: 1rem;
    min-block-size: 2.5rem;
    padding: 0.25rem 1rem;
    border-block-start: 1px solid var(--_rule);
    background: var(--_surface);
    font-size: 0.8125rem;
  }
  label {
    display: flex;
    align-items: center;
    gap: 0.375rem;
    min-block-size: 1.75rem;
  }
  .reading select {
    min-block-size: 1.75rem;
    font-size: inherit;
    font-weight: 500;
  }
  .toggle {
    flex: none;
    font-size: 0.8125rem;
  }
  #result .toggle {
    margin-block-end: -0.5rem;
    padding-inline: 0.25rem;
    font-size: 0.875rem;
  }
  .toggle input {
    flex: none;
    inline-size: 1rem;
    block-size: 1rem;
    margin: 0;
    accent-color: var(--_accent);
  }
  .legend {
    display: none;
    gap: 0.75rem;
    padding-inline: 0.625rem;
    font: 0.75rem var(--_mono);
  }

  .tab-bar {
    justify-content: space-between;
    padding-inline: 0.375rem;
  }
  .source .tab-bar {
    min-block-size: 2.5rem;
  }
  .tabs {
    display: flex;
    align-self: stretch;
    overflow-x: auto;
  }
  [role='tab'] {
    padding-inline: clamp(0.375rem, 1.5vw, 0.625rem);
    border: 0;
    border-radius: 0;
    background: none;
    color: var(--_muted);
  }
  [role='tab']:hover {
    background: none;
    color: var(--_text);
  }
  [role='tab']:focus-visible {
    outline-offset: -4px;
  }
  [role='tab'][aria-selected='true'] {
    box-shadow: inset 0 -2px var(--_accent);
    color: var(--_text);
  }
  @media (forced-colors: active) {
    [role='tab'][aria-selected='true'] {
      border-block-end: 2px solid;
    }
  }

  [data-severity='error'] {
    --_tone: var(--_danger);
  }
  [data-severity='warning'] {
    --_tone: var(--_warning);
  }
  [data-severity='info'] {
    --_tone: var(--_accent);
  }
  .count {
    min-inline-size: 1.25rem;
    padding-inline: 0.375rem;
    border-radius: 1rem;
    background: var(--_tone);
    color: var(--_background);
    font-size: 0.75rem;
    font-weight: 600;
  }
  #details {
    display: flex;
    flex: none;
    flex-direction: column;
    max-block-size: 30dvh;
    overflow: auto;
  }
  #details code-pane {
    border: 0;
  }
  .findings {
    padding: 0;
    font-size: 0.875rem;
  }
  .findings li {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0.5rem;
    padding: 0.375rem 0.75rem 0.375rem 0.5rem;
    box-shadow: inset 3px 0 var(--_tone);
  }
  .findings .quiet {
    justify-content: start;
    min-inline-size: 4.25rem;
  }
  .findings li + li {
    border-block-start: 1px solid var(--_rule);
  }
  .findings p {
    flex: 1 1 11rem;
    min-inline-size: 0;
    font-variant-ligatures: none;
    overflow-wrap: anywhere;
  }
  .whole-words {
    white-space: pre-wrap;
  }
  .whole-words span {
    white-space: nowrap;
  }
  .findings b {
    color: var(--_tone);
    font-weight: 600;
  }
  .findings a {
    color: var(--_muted);
    white-space: nowrap;
  }
  .message {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    padding: 0.75rem 1rem;
    color: var(--_muted);
    font-size: 0.875rem;
  }
  .all-clear svg {
    color: var(--_success);
  }
  .notice {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-between;
    gap: 0.5rem;
    min-block-size: 2.75rem;
    padding: 0.25rem 0.5rem 0.25rem 0.875rem;
    border: 1px solid color-mix(in srgb, var(--_warning) 45%, var(--_background));
    border-radius: 0.5rem;
    background: color-mix(in srgb, var(--_warning) 8%, var(--_background));
    font-size: 0.875rem;
  }

  .result {
    border-block-start: 1px solid var(--_rule);
  }
  #result {
    --_gap: clamp(0.5rem, 2vw, 1rem);
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: var(--_gap);
    /* Bottom padding would keep the sticky command bar off the edge, so the gap before ::after stands in for it. */
    padding: var(--_gap) var(--_gap) 0;
    background: light-dark(#f4f5f7, #0e1014);
  }
  #result::after {
    content: '';
  }
  #result > .message {
    margin: auto;
    padding-block: 3rem;
    font-size: 1rem;
  }
  cli-form {
    --cli-form-max-width: none;
    flex: none;
  }
  cli-form[inert] {
    opacity: 0.45;
  }
  .offer {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.5rem 1.5rem;
    padding: 0.25rem;
  }
  .offer div {
    flex: 1 1 16rem;
  }
  .offer button {
    min-inline-size: 14rem;
    min-block-size: 2.25rem;
    overflow-wrap: anywhere;
  }
  .differences {
    flex: none;
    font-size: 0.875rem;
  }
  summary {
    padding: 0.25rem;
    cursor: pointer;
  }
  .differences code {
    font-size: 0.8125rem;
  }

  dialog {
    inline-size: 34rem;
    padding: 1.25rem;
    border: 1px solid var(--_rule);
    border-radius: 0.75rem;
    background: var(--_background);
    color: inherit;
    box-shadow: 0 1rem 3rem #0004;
  }
  dialog::backdrop {
    background: #0007;
  }
  dialog form {
    display: grid;
    gap: 0.75rem;
  }
  dialog button {
    justify-self: end;
  }

  /* With room for both panes, the page is as tall as the window and each pane scrolls by itself. */
  @media (width >= 56rem) and (height >= 30rem) {
    :host {
      block-size: 100dvh;
    }
    h1 {
      margin: 0;
    }
    header > p {
      flex: 1;
      order: 0;
      margin: 0;
    }
    main {
      grid-template: minmax(0, 1fr) / min(53%, 46rem) minmax(0, 1fr);
      min-block-size: 0;
    }
    .legend {
      display: flex;
    }
    .editor {
      flex: 1;
      min-block-size: 0;
      max-block-size: none;
    }
    .result {
      border-block-start: 0;
      border-inline-start: 1px solid var(--_rule);
    }
    #result {
      min-block-size: 0;
      overflow: auto;
    }
    #result code-pane {
      min-block-size: 8rem;
    }
  }
`;
