import { createElement } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, test } from 'vitest';
import { page } from 'vitest/browser';
import { createApp } from 'vue/dist/vue.esm-bundler.js';
import { Greeter as ReactGreeter } from '../../examples/react/greeter.js';
import { Greeter as VueGreeter } from '../../examples/vue/greeter.js';
import { button, stage } from './support.js';

test.each<[string, (box: Element) => unknown]>([
  ['React', (box) => createRoot(box).render(createElement(ReactGreeter))],
  ['Vue', (box) => createApp(VueGreeter).mount(box)],
])('the %s example binds both ways', async (_, start) => {
  const box = stage();
  start(box);
  const name = page.getByRole('textbox', { name: /^Name/ });
  await expect.element(name).toHaveValue('Ada');
  for (const [text, shown] of [
    ['', 'Not complete yet'],
    ['Bo', 'Bo'],
  ] as const) {
    await name.fill(text);
    await expect.poll(() => box.querySelector('output')?.textContent).toBe(shown);
  }
  await button('Greet Grace').click();
  await expect.element(name).toHaveValue('Grace');
  await expect.element(page.getByRole('checkbox')).toBeChecked();
});
