const ESCAPES: Readonly<Record<string, string>> = { '\\A': '^', '\\Z': '$' };

/** An escape, a whole character class, or one of the constructs that the two languages spell differently. */
const PART = /\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|\(\?P=\w+\)|\(\?P<|\(\?#[^)]*\)|\{,(?=\d+\})/gs;

function translatePart(part: string): string {
  if (part.startsWith('\\')) return ESCAPES[part] ?? part;
  if (part.startsWith('[')) return part.replace(/^(\[\^?)\](?=.)/s, '$1\\]');
  if (part.startsWith('(?P=')) return `\\k<${part.slice(4, -1)}>`;
  return { '(?P<': '(?<', '{,': '{0,' }[part] ?? '';
}

/** Node 20 has no `(?i:...)`, so each letter outside the syntax becomes a class of both its cases. */
function ignoringCase(source: string): string {
  return source.replace(/\\(?:k<\w+>|x..|u....|.)|\(\?<\w+>|\[(?:\\.|[^\]\\])*\]|[a-z]/gis, (part) => {
    if (part.length === 1) return `[${part.toLowerCase()}${part.toUpperCase()}]`;
    if (!part.startsWith('[')) return part;
    return part.replace(/\\.|[a-z](?:-[a-z])?/gi, (one) =>
      one.startsWith('\\') ? one : one.toLowerCase() + one.toUpperCase(),
    );
  });
}

/** A regular expression of Python's `re` in JavaScript's syntax, or `undefined` if it cannot be translated. */
export function fromPythonPattern(pattern: string): string | undefined {
  // The other flags change nothing within one line of output.
  const [prefix = '', flags = ''] = /^\(\?([aimsu]+)\)/.exec(pattern) ?? [];
  const plain = pattern.slice(prefix.length).replace(PART, translatePart);
  const source = flags.includes('i') ? ignoringCase(plain) : plain;
  try {
    new RegExp(source);
    return source;
  } catch {
    return undefined;
  }
}
