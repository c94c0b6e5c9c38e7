import type { CliForm } from '../components/index.js';

const json = (value: unknown): string => JSON.stringify(value, null, 2);

/** What can be shown beside the form, by the name of its button. */
export const VIEWS: Record<string, (form: CliForm) => string | Promise<string>> = {
  Values: ({ values }) => (values ? json(values) : 'The form is not complete yet.'),
  Spec: ({ spec }) => json(spec),
};
