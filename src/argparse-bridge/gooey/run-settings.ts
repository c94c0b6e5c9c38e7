// Maps the settings of `@Gooey(...)` that control how a run behaves.
import { asText, type Json } from '../../model/json.js';
import type { RunSettings } from '../../model/run-settings.js';
import { omitEmpty } from '../omit-empty.js';
import { GooeyOptions } from './options.js';
import { fromPythonPattern } from './python-pattern.js';

/** A name for the encoding that both Python and `TextDecoder` know. */
function encodingOf(value: Json): string | undefined {
  const name = asText(value).toLowerCase();
  const alias = { cp932: 'ms932', cp936: 'gbk', cp949: 'euc-kr', cp950: 'big5', 'utf-8-sig': 'utf-8' }[name];
  return [alias ?? name, name.replaceAll('_', '-'), name.replace(/[-_]/g, '')].find((label) => {
    try {
      return Boolean(new TextDecoder(label));
    } catch {
      return false;
    }
  });
}

function timingOf(value: Json): RunSettings['timing'] {
  const options = new GooeyOptions(value);
  if (options.flag('show_time_remaining') === false) return 'never';
  return options.flag('hide_time_remaining_on_complete') === false ? 'always' : 'running';
}

export function runSettingsOf(options: GooeyOptions): RunSettings {
  const isOff = (key: string): boolean | undefined => options.read(key, (value) => !value);
  const progressPattern = options.read('progress_regex', (value) => fromPythonPattern(asText(value)));
  const isAnimationOff = options.flag('disable_progress_bar_animation');
  return omitEmpty({
    autostart: options.flag('auto_start'),
    keepOutput: isOff('clear_before_run'),
    stopButton: isOff('disable_stop_button'),
    confirmStop: options.flag('show_stop_warning'),
    stopIsFailure: options.flag('force_stop_is_error'),
    stopSignal: options.text('shutdown_signal'),
    encoding: options.read('encoding', encodingOf),
    progressPattern,
    progressExpression: options.text('progress_expr'),
    hideProgressLines: options.flag('hide_progress_msg'),
    // In Gooey this setting affects only the indeterminate bar.
    progressBar: isAnimationOff && !progressPattern ? false : undefined,
    timing: options.read('timing_options', timingOf),
  });
}
