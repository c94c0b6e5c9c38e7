const PYTHON_KEYWORDS = `False None True and as assert async await break class continue def del elif else except finally
for from global if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/);

/** The npm package keeps its namespace in an object that inherits these. */
const INHERITED = ['constructor', 'toString', 'valueOf', 'hasOwnProperty', 'isPrototypeOf', 'toLocaleString'];

export const isIdentifier = (name: string): boolean =>
  /^[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) && name === name.normalize('NFKC') && !PYTHON_KEYWORDS.includes(name);

/** An identifier such as `dry_run` for `--dry-run`. `prefix` is added if the text does not start with a letter. */
export function identifierFor(text: string, prefix: string): string {
  const name = text
    .normalize('NFKC')
    .split(/[^\p{ID_Continue}]+|_+/u)
    .filter(Boolean)
    .join('_');
  if (!/^\p{ID_Start}/u.test(name)) return name ? `${prefix}_${name}` : prefix;
  return isIdentifier(name) && !INHERITED.includes(name) ? name : `${name}_`;
}

/** Hands out names that are not in use yet. */
export class NameAllocator {
  readonly #taken: Set<string>;

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  isFree(name: string): boolean {
    return !this.#taken.has(name);
  }

  /** The first candidate that is free. If none is, the preferred name with a number. */
  take(preferred: string, ...others: string[]): string {
    let name = [preferred, ...others].find((one) => !this.#taken.has(one));
    for (let count = 2; name === undefined || this.#taken.has(name); count++) name = `${preferred}_${count}`;
    this.#taken.add(name);
    return name;
  }
}
