import type { Translate } from '../../src/form/translate.js';

export const OUTPUT_TEXTS = {
  'output.title': 'Output',
  'output.empty': 'The output will appear here.',
  'output.running': 'Running…',
  'output.stopping': 'Stopping…',
  'output.success': 'Finished',
  'output.failure': 'Failed',
  'output.stop': 'Stopped',
  'output.status': 'exit code {status}',
  'output.signal': 'signal {signal}',
  'output.progress': 'Progress',
  'output.elapsed': '{time} elapsed',
  'output.remaining': 'about {time} left',
  'output.copy': 'Copy',
  'output.copied': 'Copied',
  'output.copyFailed': 'Copying is blocked here. Use Save instead.',
  'output.save': 'Save',
  'output.latest': 'Jump to latest',
  'output.cut': 'Only the end of the output is shown. Save it to get the rest.',
  'output.input': 'Input for the program',
  'output.send': 'Send',
  'output.endInput': 'End input',
  'output.result': 'Result',
  'output.download': 'Download {name}',
  'output.partial': 'Only the start is shown. Download it to get the rest.',
} as const;

export type OutputTranslate = Translate<keyof typeof OUTPUT_TEXTS>;
