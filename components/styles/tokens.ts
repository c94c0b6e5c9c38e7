import { css } from 'lit';

/**
 * The design tokens. Each reads its public `--cli-form-*` property with a fallback, since declaring those on the host
 * would block what the page sets. `light-dark()` follows the page's `color-scheme`.
 */
export const tokens = css`
  :host,
  .frame {
    --_background: var(--cli-form-background, light-dark(#ffffff, #14171c));
    --_surface: var(--cli-form-surface, light-dark(#f4f5f7, #1f242c));
    --_text: var(--cli-form-text, light-dark(#1a1d23, #e9ecf1));
    --_muted: var(--cli-form-muted, light-dark(#565e6b, #a6afbd));
    --_border: var(--cli-form-border, light-dark(#737c8a, #7c8696));
    --_rule: var(--cli-form-rule, light-dark(#dcdfe5, #343b46));
    --_accent: var(--cli-form-accent, light-dark(#1f56c9, #8db4ff));
    --_on-accent: var(--cli-form-on-accent, light-dark(#ffffff, #0d1526));
    --_danger: var(--cli-form-danger, light-dark(#b4231c, #ff9a90));
    --_success: var(--cli-form-success, light-dark(#17693a, #74d39a));
    --_hairline: color-mix(in srgb, var(--_rule) 60%, var(--_background));
    --_tint: color-mix(in srgb, var(--_accent) 9%, var(--_background));
    --_radius: var(--cli-form-radius, 0.375rem);
    --_mono: var(--cli-form-mono, ui-monospace, SFMono-Regular, Menlo, Consolas, 'Liberation Mono', monospace);
    --_control: var(--cli-form-control-height, 2.25rem);
  }

  @media (pointer: coarse) {
    :host,
    .frame {
      --_control: var(--cli-form-control-height, 2.75rem);
    }
  }
`;
