import { css } from 'lit';

export const widgetStyles = css`
  .tuple {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(5rem, 1fr));
    gap: 0.5rem;
  }
  [type='range'] {
    flex: 1;
    min-inline-size: 0;
    block-size: 1.5rem;
    margin: 0;
  }
  [type='color'] {
    flex: none;
    inline-size: var(--_control);
    block-size: var(--_control);
    padding: 0.1875rem;
    border: 1px solid var(--_border);
    border-radius: var(--_radius);
    background: var(--_background);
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
`;
