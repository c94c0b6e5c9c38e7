import { html, nothing, type TemplateResult } from 'lit';
import type { RunSettings } from '../../src/model/run-settings.js';
import { formatDuration } from './format-units.js';
import type { RunOutput } from './run-output.js';
import type { OutputTranslate } from './texts.js';

const ICON_PATHS = { success: 'm3 8.5 3.5 3.5L13 4.5', failure: 'm4 4 8 8m0-8-8 8', stop: 'M4 4h8v8H4z' };

/** The run's status in words. Screen readers announce it, so it changes only at the start and at the end. */
export function renderStatus(
  { record }: RunOutput,
  { timing }: RunSettings,
  translate: OutputTranslate,
  tag: string,
): TemplateResult {
  const { outcome, aborter, facts } = record;
  const { status, signal, duration } = facts;
  if (facts.disconnected) {
    return html`<b class="failure">${translate(outcome ? 'output.interrupted' : 'output.disconnected')}</b>`;
  }
  if (!outcome)
    return html`<b>${translate(aborter.signal.aborted || facts.stopped ? 'output.stopping' : 'output.running')}</b>`;
  const details = [
    signal ? translate('output.signal', { signal }) : status !== undefined && translate('output.status', { status }),
    duration !== undefined && (timing ?? 'always') === 'always' && formatDuration(duration, tag, true),
  ];
  return html`<b class=${outcome}
      ><svg viewBox="0 0 16 16" aria-hidden="true"><path d=${ICON_PATHS[outcome]} /></svg
      >${translate(`output.${outcome}`)}</b
    >
    <span class="hint">${details.filter(Boolean).join(' · ')}</span>`;
}

/** The progress bar of an active run, with the elapsed time and the time left. */
export function renderProgress(
  { record, estimate }: RunOutput,
  settings: RunSettings,
  translate: OutputTranslate,
  tag: string,
): TemplateResult {
  const now = Date.now();
  const { fraction } = estimate;
  const { label } = record.progress;
  const remaining = estimate.remaining(now);
  const times = [
    translate('output.elapsed', { time: formatDuration(now - record.facts.startedAt, tag) }),
    remaining !== undefined && translate('output.remaining', { time: formatDuration(Math.max(remaining, 1000), tag) }),
  ];
  const percent =
    fraction !== null &&
    new Intl.NumberFormat(tag, { style: 'percent' }).format(Math.floor(fraction * 100 + 1e-9) / 100);
  return html`<div class="progress" part="output-progress">
    ${settings.progressBar === false ? nothing : html`<progress aria-label=${label ?? translate('output.progress')} value=${fraction ?? nothing}></progress>`}
    <p class="hint">
      <span>${[label, percent].filter(Boolean).join(' · ')}</span>
      <span>${settings.timing === 'never' ? nothing : times.filter(Boolean).join(' · ')}</span>
    </p>
  </div>`;
}
