import { expect, test } from 'vitest';
import { page } from 'vitest/browser';
import type { Run } from '../../components/index.js';
import { button, GREET, mount, part, textOf, violations } from './support.js';

async function started(run: Run) {
  const form = await mount({ usage: GREET, argv: ['Ada'], run });
  form.requestSubmit();
  return form;
}

const pane = (form: Element, name: string) => part(part(form, 'output'), `output-${name}`);

test('a failure leads with its message, a file has a preview, and both are accessible', async () => {
  const form = await started((_, { write, report }) => {
    write('\x1B[38;5;226mstep 1\x1B[0m\nTraceback (most recent call last):\n  File "a.py"\nValueError: too wide\n');
    report({ status: 1 });
    return new File(['name,size\nplum,3\n'], 'part.csv');
  });
  await expect.poll(() => textOf(pane(form, 'message'))).toBe('ValueError: too wide');
  await expect.poll(() => textOf(pane(form, 'log'))).toBe('step 1');
  await expect.element(page.getByRole('cell', { name: 'plum' })).toBeVisible();
  expect(getComputedStyle(page.getByText('step 1').element()).color).toMatch(/^rgb\((1\d\d), \1, 0\)$/);
  expect(await violations(form)).toEqual([]);
  await button('Hide: part.csv').click();
  await expect.element(page.getByRole('table')).not.toBeInTheDocument();
});

test('a failure without any output is explained', async () => {
  const form = await started((_, { report }) => report({ status: 1 }));
  await expect.poll(() => textOf(pane(form, 'message'))).toContain('found no match');
});
