import { css } from 'lit';

export const barStyles = css`
  .bar {
    --_command: var(--cli-form-command-color, light-dark(#7a2fb0, #d9b0ff));
    --_option: var(--cli-form-option-color, light-dark(#1f56c9, #8db4ff));
    --_value: var(--cli-form-value-color, light-dark(#14653a, #8fdcab));
    position: relative;
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.375rem;
    padding: 0.625rem var(--_pad);
    border-block-start: 1px solid var(--_rule);
    border-radius: 0 0 calc(var(--_radius) * 1.6) calc(var(--_radius) * 1.6);
    background: var(--_surface);
  }
  @media (min-height: 32rem) {
    .bar:not(.tall, .unstuck) {
      position: sticky;
      z-index: 1;
      inset-block-end: 0;
    }
  }
  .command {
    font: 0.9375rem/1.6 var(--_mono);
  }
  pre.command {
    position: relative;
    margin-inline: -0.25rem;
    padding-inline: 0.25rem;
    border-radius: 2px;
    color: var(--_muted);
    white-space: pre-wrap;
  }
  .command.clamped {
    max-block-size: 4.8em;
    overflow-y: auto;
    scrollbar-width: thin;
  }
  textarea.command {
    max-block-size: none;
    font-size: max(1rem, 16px);
    resize: none;
    overflow: hidden;
    field-sizing: content;
  }
  /* A word moves to the next line whole, and breaks only if it is longer than a line. */
  .word {
    display: inline-block;
    max-inline-size: 100%;
    border-radius: 3px;
    vertical-align: top;
    outline-offset: -1px;
    unicode-bidi: isolate;
  }
  .word[role] {
    cursor: pointer;
  }
  .word[data-marked] {
    background: color-mix(in srgb, var(--_accent) 13%, transparent);
    box-shadow:
      -2px 0 color-mix(in srgb, var(--_accent) 13%, transparent),
      2px 0 color-mix(in srgb, var(--_accent) 13%, transparent);
    text-decoration: underline 2px;
    text-underline-offset: 0.25em;
  }
  .as-program {
    color: var(--_text);
    font-weight: 700;
  }
  .as-command {
    color: var(--_command);
    font-weight: 700;
  }
  .as-option {
    color: var(--_option);
  }
  .as-value {
    color: var(--_value);
  }
  .as-unplaced {
    color: var(--_danger);
    text-decoration: underline wavy;
    text-underline-offset: 0.2em;
  }
  .word var {
    color: var(--_muted);
    font-style: italic;
  }
  .bar button.show-all {
    justify-self: start;
    min-block-size: 1.5rem;
    margin: -0.25rem -0.5rem;
    padding-block: 0;
  }
  .remarks:not(:has(p)) {
    position: absolute;
  }
  .remarks button.quiet,
  .expansion button.quiet {
    min-block-size: 1.5rem;
    padding: 0 0.375rem;
    border: 1px solid var(--_border);
    font-size: 0.8125rem;
  }
  .remarks p + p {
    margin-block-start: 0.125rem;
  }
  .expansion {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 0.25rem 0.5rem;
    margin-block-start: 0.25rem;
  }
  .expansion button[aria-pressed='true']::before {
    content: '✓ ' / '';
  }
  .actions,
  .main-actions,
  .bar button.with-icon {
    display: flex;
    align-items: center;
    gap: 0.25rem;
  }
  .actions {
    flex-wrap: wrap;
    margin-inline-start: -0.5rem;
  }
  .main-actions {
    flex-wrap: wrap;
    justify-content: end;
    gap: 0.5rem;
    margin-inline-start: auto;
  }
  .bar button.quiet:hover,
  select.quiet:hover {
    background: var(--_background);
  }
  select.quiet {
    min-block-size: 2rem;
    padding-inline: 0.25rem;
    border: 0;
    border-radius: var(--_radius);
    background: var(--_surface);
    color: var(--_accent);
    font: inherit;
    font-size: 0.875rem;
    font-weight: 500;
    field-sizing: content;
    cursor: pointer;
  }
  .status {
    flex: 1 1 0;
    margin-inline-end: 0.5rem;
    color: var(--_success);
    font-size: 0.875rem;
    font-weight: 600;
    text-align: end;
  }
  @container (max-width: 40rem) {
    .actions {
      column-gap: 0;
      margin-inline-start: -0.375rem;
    }
    .bar button.with-icon > span {
      position: absolute;
      inline-size: 1px;
      block-size: 1px;
      overflow: hidden;
      clip-path: inset(50%);
    }
    /* There is no room beside the buttons, so the status sits on the bar's upper edge. */
    .status {
      position: absolute;
      inset-block-end: calc(100% - 0.5rem);
      inset-inline-end: var(--_pad);
      margin: 0;
      pointer-events: none;
    }
    .status:not(:empty) {
      padding: 0.125rem 0.625rem;
      border: 1px solid;
      border-radius: 1rem;
      background: var(--_background);
    }
  }
  @container (max-width: 26rem) {
    .main-actions {
      flex: 1 1 auto;
      gap: 0.375rem;
      margin-inline-start: 0.375rem;
    }
    .bar .main-actions > button {
      flex: 1 1 auto;
      padding-inline: 0.5rem;
    }
  }
  [aria-busy='true'],
  [aria-disabled='true'] {
    opacity: 0.75;
    cursor: progress;
  }
`;
