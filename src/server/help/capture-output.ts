import { LIMITS } from '../../model/limits.js';
import { capture, type Captured } from '../discovery/capture.js';
import { DiscoveryError, type DiscoverOptions } from '../discovery/discovery.js';

export type Output = Omit<Captured, 'limit'>;

const DEFAULT_SECONDS = 15;
const ENGLISH = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';

/** A wide, plain, English terminal with no pager. */
const HELP_ENVIRONMENT = {
  COLUMNS: '200',
  MANWIDTH: '200',
  TERM: 'dumb',
  NO_COLOR: '1',
  FORCE_COLOR: undefined,
  PAGER: 'cat',
  GIT_PAGER: 'cat',
  MANPAGER: 'cat',
  LC_ALL: ENGLISH,
  LANG: ENGLISH,
  LANGUAGE: 'en',
  PYTHONIOENCODING: 'utf-8',
};

/** What the words print with no input. Throws a `DiscoveryError` where they hang or flood. */
export async function captureOutput(words: readonly string[], options: DiscoverOptions): Promise<Output> {
  const { seconds = DEFAULT_SECONDS } = options;
  const { limit, ...output } = await capture(words, options, {
    seconds,
    mostBytes: LIMITS.textLength,
    env: HELP_ENVIRONMENT,
  });
  if (!limit) return output;
  const what =
    limit === 'time' ? `did not end within ${seconds} s` : 'printed more than 1 MB, the limit for a help text';
  throw new DiscoveryError(`"${words.join(' ')}" ${what}, and was stopped. It may not know that option.`);
}
