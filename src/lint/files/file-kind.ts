import { isJsonSpec } from '../../load/spec-text.js';

export type FileKind = 'text' | 'json' | 'yaml' | 'python' | 'javascript' | 'shell';

/** A file's name and what it holds. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

const KINDS: readonly { kind: FileKind; ending: RegExp; interpreter?: RegExp }[] = [
  { kind: 'python', ending: /\.pyw?$/i, interpreter: /\b(?:python|pypy|uv\b)/ },
  { kind: 'javascript', ending: /\.(?:[cm]?[jt]s|[jt]sx)$/i, interpreter: /\b(?:node|nodejs|deno|bun|tsx|zx)\b/ },
  { kind: 'shell', ending: /\.(?:ba|z|k)?sh$/i, interpreter: /\b(?:ba|z|k|da)?sh\b/ },
  { kind: 'json', ending: /\.json$/i },
  { kind: 'yaml', ending: /\.ya?ml$/i },
  { kind: 'text', ending: /\.(?:txt|docopt|usage)$/i },
];

export const kindOfName = (name: string): FileKind | undefined => KINDS.find(({ ending }) => ending.test(name))?.kind;

/** The language of a script, by its `#!` line. */
export function kindOfScript(text: string): FileKind | undefined {
  const [line = ''] = /^#!.{0,200}/.exec(text) ?? [];
  return KINDS.find(({ interpreter }) => interpreter?.test(line))?.kind;
}

export function kindOf({ name, text }: SourceFile): FileKind {
  const isYaml = /^(?:usage: *[|>][-+]?|version: *1)[ \t]*$/m.test(text);
  return kindOfName(name) ?? kindOfScript(text) ?? (isJsonSpec(name, text) ? 'json' : isYaml ? 'yaml' : 'text');
}
