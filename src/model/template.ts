export type TemplateValues = Readonly<Record<string, string | number>>;

/** Replaces each `{name}` in the template with its value. */
export function fillTemplate(template: string, values: TemplateValues = {}): string {
  return template.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}

/** Quotes user text for a message, and truncates it if it is long. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 59)}…` : text);
}

/** Joins names for a message, and truncates a long list. */
export function formatList(names: Iterable<string>, max = 12): string {
  const all = [...new Set(names)];
  return (all.length > max ? [...all.slice(0, max), '…'] : all).join(', ');
}
