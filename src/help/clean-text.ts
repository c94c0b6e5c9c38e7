const ESCAPE = '\x1B';
/** Colours and cursor moves, links and titles, and changes of character set. */
const ESCAPES = new RegExp(`${ESCAPE}(?:\\[[0-?]*[ -/]*[@-~]|\\][^\\p{Cc}]*(?:\x07|${ESCAPE}\\\\)|\\(.)`, 'gu');
const OVERSTRUCK = /[^\n][\b]/g;

/** A first line such as `ada@box:~$ tar --help`. */
const PROMPT = /^(?!.*usage:)(?:.*[$#%>❯] |➜ ).*(?: --?h(?:elp)?|\bhelp|\bman \S+)(?: |$)/i;
/** A last line that is only the next prompt. */
const NEXT_PROMPT = /\n(?:\S{0,80}[$#%❯]|PS .{1,80}>)\s*$/u;

/** Removes what a terminal or a manual page added to the text. Lines keep their numbers. */
export function cleanText(pasted: string): string {
  let text = pasted.includes(ESCAPE) ? pasted.replace(ESCAPES, '') : pasted;
  if (text.includes('\b')) text = text.replace(OVERSTRUCK, '');
  const start = Math.max(0, text.search(/\S/));
  const [first = ''] = text.slice(start, start + 240).split(/[\r\n]/, 1);
  if (!PROMPT.test(first)) return text;
  return text.slice(0, start) + text.slice(start + first.length).replace(NEXT_PROMPT, '');
}
