import { css } from 'lit';

/** The page around the form. It is wide if there is room for the output beside the fields, and narrow otherwise. */
export const pageStyles = css`
  body {
    margin: 0;
    background: light-dark(#eceef2, #0c0e12);
    color: light-dark(#1a1d23, #e9ecf1);
    font:
      1rem/1.5 system-ui,
      sans-serif;
  }
  main {
    --cli-form-max-width: none;
    max-inline-size: 46rem;
    margin-inline: auto;
    padding: clamp(0rem, 5vw - 1.5rem, 1.5rem);
  }
  @media (min-width: 69rem) {
    main:not(.narrow) {
      max-inline-size: 90rem;
    }
  }
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
  .lost,
  .closed {
    position: sticky;
    z-index: 3;
    inset-block-start: 0.5rem;
    margin-block-end: 1rem;
    padding: 0.75rem 1rem;
    border: 2px solid light-dark(#1f56c9, #8db4ff);
    border-radius: 0.5rem;
    background: Canvas;
    font-weight: 600;
  }
  .lost {
    border-color: light-dark(#b4231c, #ff9a90);
  }
  footer {
    padding: 0.75rem;
    color: light-dark(#565e6b, #a6afbd);
    font-size: 0.875rem;
  }
  code {
    font-family: ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace;
  }
`;
