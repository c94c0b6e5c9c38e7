export type TemplateValues = Readonly<Record<string, string | number>>;

/** Puts each detail in place of its `{name}`. */
export function fillTemplate(template: string, details: TemplateValues = {}): string {
  return template.replace(/\{(\w+)\}/g, (whole, name: string) => String(details[name] ?? whole));
}

/** Someone's text in quotes for a message, cut short where it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}

/** Names for a message, the first few only. */
export function formatList(names: Iterable<string>, most = 12): string {
  const all = [...new Set(names)];
  return (all.length > most ? [...all.slice(0, most), '…'] : all).join(', ');
}
