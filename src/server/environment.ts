/** The environment variables of a process. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** Whether Python writes UTF-8 in this environment. It does so in the C locale too. */
function pythonWritesUtf8(env: Environment, isTerminal: boolean, platform: NodeJS.Platform): boolean {
  if (platform === 'win32' && isTerminal) return true;
  const given = env.PYTHONIOENCODING?.split(':', 1)[0];
  if (given) return /^utf[-_]?8$/i.test(given);
  if (env.PYTHONUTF8 === '1') return true;
  const locale = [env.LC_ALL, env.LC_CTYPE, env.LANG].find(Boolean) ?? 'C';
  return platform !== 'win32' && (/utf-?8/i.test(locale) || (/^(?:C|POSIX)$/.test(locale) && env.PYTHONUTF8 !== '0'));
}

/**
 * The variables that a run needs on top of the user's. They are as few as possible, because programs read them too:
 * some take `PYTHONIOENCODING` for the encoding of their input files.
 */
export function runVariables(
  env: Environment,
  { encoding, isTerminal }: { readonly encoding: string; readonly isTerminal: boolean },
  platform = process.platform,
): Record<string, string> {
  const hasEncoding = /^utf-?8$/i.test(encoding) && pythonWritesUtf8(env, isTerminal, platform);
  return {
    PYTHONUNBUFFERED: '1',
    ...(!hasEncoding && { PYTHONIOENCODING: encoding }),
    // A pager would wait for keys behind a screen that the page cannot draw.
    ...(platform !== 'win32' && { PAGER: 'cat', GIT_PAGER: 'cat', MANPAGER: 'cat' }),
  };
}
