import { html, type TemplateResult } from 'lit';
import type { Language } from '../../src/form/translate.js';
import { define } from '../define.js';
import type { FormStorage } from '../form/types.js';
import { CliFormPresets } from './presets-element.js';
import type { PresetsSource } from './source.js';

define('cli-form-presets', CliFormPresets);

/** The properties of `<cli-form>` that decide what is offered. */
interface PresetsSettings {
  readonly remember: string | boolean | null | undefined;
  readonly storage: FormStorage | null | undefined;
  readonly link: boolean | undefined;
  readonly language: Language;
}

export function renderPresets(
  { remember, storage, link, language }: PresetsSettings,
  source: PresetsSource,
): TemplateResult {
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
