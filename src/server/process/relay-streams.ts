import type { RunContext } from '../../run/contract.js';
import { ServeError } from '../serve-error.js';
import type { Child, ChildOptions } from './child.js';

/** Output that pauses for this long may be a prompt. */
const PROMPT_PAUSE = 40;
/** The minimum time between two checks of the terminal's settings, since each check starts a process. */
const LOOK_INTERVAL = 250;

export interface Relay {
  readonly onOutput: ChildOptions['onOutput'];
  /** `hasFarTerminal` means that a launcher's remote terminal echoes what is typed. */
  connect(child: Child, hasFarTerminal: boolean): void;
  end(): void;
}

function decoderOf(encoding: string): TextDecoder {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new ServeError(`Unknown encoding "${encoding}". Set run.encoding to a name such as utf-8 or cp1252.`);
  }
}

/** Passes a child's output to the run as text, and the user's answers to the child. */
export function relayStreams(context: RunContext, encoding: string): Relay {
  const decoders = { stdout: decoderOf(encoding), stderr: decoderOf(encoding) };
  let pause: NodeJS.Timeout | undefined;
  let lastText = '';
  return {
    onOutput(chunk, stream) {
      lastText = typeof chunk === 'string' ? chunk : decoders[stream].decode(chunk, { stream: true });
      context.write(lastText, stream);
      pause?.refresh();
    },
    connect(child, hasFarTerminal) {
      const echo = !child.isTerminal && !hasFarTerminal;
      let isSecret = false;
      let lookedAt = 0;
      const receive = (line: string | null): void => {
        if (hasFarTerminal && line === null) child.write('\x04');
        else child.answer(line);
        pause?.refresh();
      };
      const look = async (): Promise<void> => {
        if (!isSecret && lastText.endsWith('\n')) return;
        if (Date.now() - lookedAt < LOOK_INTERVAL) return void pause?.refresh();
        lookedAt = Date.now();
        const hides = (await child.hidesInput?.()) ?? false;
        if (hides === isSecret || !pause) return;
        isSecret = hides;
        context.listen({ receive, echo, secret: hides || undefined });
      };
      if (child.hidesInput) pause = setTimeout(() => void look(), PROMPT_PAUSE);
      context.listen({ receive, echo });
    },
    end() {
      clearTimeout(pause);
      pause = undefined;
      for (const stream of ['stdout', 'stderr'] as const) context.write(decoders[stream].decode(), stream);
    },
  };
}
