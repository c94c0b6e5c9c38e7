import type { CliForm } from '../components/index.js';

const json = (value: unknown): string => JSON.stringify(value, null, 2);

/** The code, below a comment for each way in which it differs from the text. */
function generated(name: 'toPython' | 'toTypeScript' | 'toTypes', comment: string): (form: CliForm) => Promise<string> {
  return async ({ spec }) => {
    if (!spec) return '';
    const { code, differences } = (await import('../src/convert/generate.js'))[name](spec);
    const notes = differences.map(
      ({ message, argv }) => `${comment} ${message}${argv ? ` For example: ${argv.join(' ')}` : ''}\n`,
    );
    return `${notes.join('')}${notes.length > 0 ? '\n' : ''}${code}`;
  };
}

/** What can be shown beside the form, by the name of its button. */
export const VIEWS: Record<string, (form: CliForm) => string | Promise<string>> = {
  Values: ({ values }) => (values ? json(values) : 'The form is not complete yet.'),
  Spec: ({ spec }) => json(spec),
  Python: generated('toPython', '#'),
  TypeScript: generated('toTypeScript', '//'),
  Types: generated('toTypes', '//'),
};
