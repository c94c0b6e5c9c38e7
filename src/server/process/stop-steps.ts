/** One way to end a run, and how many milliseconds it gets before the next is tried. */
export type StopStep = { readonly wait: number } & (
  | { readonly kind: 'keys'; readonly keys: string }
  | { readonly kind: 'signal'; readonly signal: string }
  | { readonly kind: 'command'; readonly words: readonly string[] }
);

interface StopOptions {
  readonly platform: NodeJS.Platform;
  readonly pid: number;
  readonly isTerminal: boolean;
  /** Whether a launcher forwards keys to a remote terminal, which our signals do not reach. */
  readonly relaysKeys: boolean;
  /** SIGINT by default, since Python runs its `finally` blocks for that one only. */
  readonly signal?: string | undefined;
}

const CLEAN_UP_TIME = 3000;
const LAST_WAIT = 1000;

/** The steps that stop a run, from the gentlest to the one that cannot be ignored. */
export function stopSteps({ platform, pid, isTerminal, relaysKeys, signal = 'SIGINT' }: StopOptions): StopStep[] {
  const controlC: StopStep = { kind: 'keys', keys: '\x03', wait: CLEAN_UP_TIME };
  if (platform === 'win32') {
    const words = ['taskkill', '/pid', String(pid), '/t'];
    return [
      isTerminal || relaysKeys ? controlC : { kind: 'command', words, wait: LAST_WAIT },
      { kind: 'command', words: [...words, '/f'], wait: LAST_WAIT },
    ];
  }
  return [
    relaysKeys ? controlC : { kind: 'signal', signal, wait: CLEAN_UP_TIME },
    { kind: 'signal', signal: 'SIGTERM', wait: LAST_WAIT },
    { kind: 'signal', signal: 'SIGKILL', wait: LAST_WAIT },
  ];
}
