import { css } from 'lit';

/** The controls inside a field. */
export const widgetStyles = css`
  textarea.control {
    display: block;
    resize: vertical;
  }
  textarea.code {
    font-family: var(--_mono);
  }
  .masked {
    -webkit-text-security: disc;
  }
  select.control {
    display: block;
    text-overflow: ellipsis;
  }
  .control[readonly] {
    background: var(--_surface);
  }
  :is(
      [data-widget='integer'],
      [data-widget='decimal'],
      [data-widget='date'],
      [data-widget='time'],
      [data-widget='color']
    )
    > input.control {
    max-inline-size: 10rem;
  }
  [data-widget='slider'] > input.control {
    flex: none;
    inline-size: 4.5rem;
  }
  .count input.control {
    flex: none;
    inline-size: 3rem;
    padding-inline: 0.25rem;
    text-align: center;
  }
  input.visually-hidden {
    inset-block-end: 0;
    inset-inline-start: 0;
  }
  .dropping {
    border-radius: var(--_radius);
    outline: 2px dashed var(--_accent);
    outline-offset: 2px;
  }

  button.aside {
    position: absolute;
    inset-inline-end: 0.25rem;
    min-block-size: 1.75rem;
    background: var(--_background);
    opacity: 0;
    pointer-events: none;
  }
  .value:is(:hover, :focus-within) > .aside,
  .aside[aria-pressed='true'] {
    opacity: 1;
    pointer-events: auto;
  }
  button.icon,
  button.add {
    display: inline-flex;
    align-items: center;
    justify-content: center;
    gap: 0.25rem;
  }
  button.add.quiet {
    margin-inline-start: -0.5rem;
    text-align: start;
  }
  button.icon {
    inline-size: 1.75rem;
    padding: 0;
    border-color: transparent;
    background: none;
    color: var(--_muted);
  }
  button.icon:enabled:hover {
    background: var(--_tint);
    color: var(--_accent);
  }
  button.framed {
    inline-size: var(--_control);
    border-color: var(--_rule);
    background: var(--_surface);
    color: inherit;
  }

  [type='checkbox'],
  [type='radio'] {
    flex: none;
    inline-size: 1.125rem;
    block-size: 1.125rem;
    margin: 0.125rem 0;
    cursor: pointer;
  }
  [part='checkbox']:disabled {
    opacity: 0.55;
  }

  .swatch {
    flex: none;
    inline-size: var(--_control);
    block-size: var(--_control);
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_swatch);
    box-shadow: inset 0 0 0 3px var(--_background);
    forced-color-adjust: none;
  }
  .swatch.unset {
    background: linear-gradient(to top left, #0000 calc(50% - 1px), var(--_border) 50%, #0000 calc(50% + 1px));
  }
  .swatch:has(:focus-visible) {
    outline: 2px solid var(--_accent);
    outline-offset: 2px;
  }
  .swatch input {
    inline-size: 100%;
    block-size: 100%;
    opacity: 0;
    cursor: pointer;
  }

  [type='range'] {
    flex: 1;
    min-inline-size: 0;
    block-size: 1.5rem;
    margin: 0;
    margin-inline-end: 0.375rem;
    cursor: pointer;
  }

  /* In forced colours, the browser's own checkbox and slider are kept. */
  @media (forced-colors: none) {
    [part='checkbox'] {
      inline-size: 2.5rem;
      block-size: 1.5rem;
      margin: 0;
      border: 1px solid var(--_border);
      border-radius: 0.75rem;
      background: radial-gradient(circle closest-side, currentColor 66%, #0000 74%) left / 1.375rem 100% no-repeat
        var(--_surface);
      color: var(--_border);
      appearance: none;
    }
    [part='checkbox']:checked {
      border-color: var(--_accent);
      background-color: var(--_accent);
      color: var(--_on-accent);
    }
    [part='checkbox']:checked:dir(ltr),
    [part='checkbox']:not(:checked):dir(rtl) {
      background-position: right;
    }
    [type='range'] {
      --_fill: var(--_border);
      --_thumb: var(--_fill);
      background:
        linear-gradient(var(--_fill) 0 0) left / calc(var(--_share) * 100%) 0.25rem no-repeat,
        linear-gradient(var(--_rule) 0 0) left / 100% 0.25rem no-repeat;
      appearance: none;
    }
    [type='range']:dir(rtl) {
      background-position: right;
    }
    .changed [type='range'] {
      --_fill: var(--_accent);
    }
    [type='range'].unset {
      --_thumb: var(--_background);
      --_edge: dashed;
    }
    ::-webkit-slider-thumb {
      inline-size: 1.125rem;
      block-size: 1.125rem;
      border: 1px var(--_edge, solid) var(--_fill);
      border-radius: 50%;
      background: var(--_thumb);
      appearance: none;
    }
    ::-moz-range-thumb {
      border: 1px var(--_edge, solid) var(--_fill);
      border-radius: 50%;
      background: var(--_thumb);
    }
  }
  @media (forced-colors: active) {
    [type='range'].unset {
      opacity: 0.5;
    }
  }
  @media (prefers-reduced-motion: no-preference) {
    [part='checkbox'] {
      transition: background-position 0.12s;
    }
  }
`;
