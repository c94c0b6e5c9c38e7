import { html, type TemplateResult } from 'lit';
import { define } from '../define.js';
import type { CliForm } from '../form/cli-form.js';
import { CliFormPresets } from './presets-element.js';
import type { PresetsSource } from './source.js';

define('cli-form-presets', CliFormPresets);

export { presetsSource } from './source.js';

export function renderPresets({ remember, storage, link, language }: CliForm, source: PresetsSource): TemplateResult {
  const name = (typeof remember === 'string' && remember) || source.program();
  const key = remember === '' || remember || storage ? name : undefined;
  return html`<cli-form-presets
    part="presets"
    .source=${source}
    .key=${key}
    .storage=${storage}
    .link=${!!link}
    .language=${language}
  ></cli-form-presets>`;
}
