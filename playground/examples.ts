const FILES = import.meta.glob<string>('../examples/usages/*', { query: '?raw', import: 'default', eager: true });

/** Each text by the name of its file. */
export const EXAMPLES = new Map(Object.entries(FILES).map(([path, text]) => [path.replace(/^.*\//, ''), text]));
