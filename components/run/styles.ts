import { css } from 'lit';

/** The styles that a form needs in addition once it has a `run`. */
export const styles = css`
  :host {
    max-inline-size: var(--cli-form-max-width, 80rem);
  }
  button.stop {
    padding-inline: 1.25rem;
    border-color: var(--_danger);
    color: var(--_danger);
    font-weight: 600;
  }
  @container (min-width: 64rem) {
    .panes:has(cli-form-output) {
      display: grid;
      grid-template-columns: minmax(0, 5fr) minmax(0, 6fr);
    }
    .panes:has(cli-form-output) .pane {
      border-inline-end: 1px solid var(--_rule);
    }
    cli-form-output {
      --_beside: 1;
      position: sticky;
      inset-block-start: 0;
      align-self: start;
    }
  }
`;
