// Runs in the page: builds the same form with cli-form, with bare DOM and with react-jsonschema-form.
import Form from '@rjsf/core';
import validator from '@rjsf/validator-ajv8';
import { createElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { bestTimes } from './best-times.js';

/** @typedef {(box: HTMLElement, count: number) => unknown} Draw */

/** @type {(count: number) => number[]} */
const upTo = (count) => Array.from({ length: count }, (_, at) => at);

/** @type {(tag: string, ...children: (Node | string)[]) => HTMLElement} */
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

/** @type {(groups: string | undefined) => Draw} */
const ourForm = (groups) => (box, count) => {
  const usage = `Usage: p [options] <name>\n\nOptions:\n${upTo(count)
    .map((at) => `  --opt${at}x=<v>  Sets it.\n`)
    .join('')}`;
  const form = Object.assign(document.createElement('cli-form'), {
    usage,
    overrides: groups && { layout: { groups } },
  });
  return box.appendChild(form).updateComplete;
};

/** @type {Record<string, Draw>} */
const DRAW = {
  bare: (box, count) =>
    box.append(
      ...upTo(count).map((at) =>
        element('div', element('label', `Option ${at}`, element('input')), element('p', 'Sets it.')),
      ),
    ),
  rjsf(box, count) {
    const field = { type: /** @type {const} */ ('string'), description: 'Sets it.' };
    const schema = { properties: Object.fromEntries(upTo(count).map((at) => [`opt${at}x`, field])) };
    flushSync(() => createRoot(box).render(createElement(Form, { schema, validator })));
  },
  folded: ourForm(undefined),
  unfolded: ourForm('sections'),
};

/** @type {() => HTMLElement} */
function emptyBox() {
  document.body.replaceChildren();
  return document.body.appendChild(element('main'));
}

const setValue = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value')?.set;

/**
 * The milliseconds of a first render of 200 fields, and of ten keystrokes among 1,000, with the layout that each causes.
 * @param {Draw} draw
 * @returns {Promise<number[]>}
 */
async function measure(draw) {
  let box = emptyBox();
  const [render = 0] = await bestTimes(
    [async () => (await draw(box, 200), box.offsetHeight)],
    15,
    () => (box = emptyBox()).offsetHeight,
  );
  await draw((box = emptyBox()), 1000);
  const form = box.querySelector('cli-form');
  const input = (form?.shadowRoot ?? box).querySelector('input');
  /** @type {(pass: number) => Promise<void>} */
  async function type(pass) {
    for (const length of upTo(10)) {
      setValue?.call(input, String(pass).repeat(length + 1));
      input?.dispatchEvent(new Event('input', { bubbles: true }));
      await form?.updateComplete;
      void box.offsetHeight;
    }
  }
  return [render, ...(await bestTimes([type], 6))];
}

/** @type {() => Promise<Record<string, number[]>>} */
export async function measureAll() {
  /** @type {Record<string, number[]>} */
  const times = {};
  for (const [name, draw] of Object.entries(DRAW)) times[name] = await measure(draw);
  return times;
}

/** @type {(count: number) => Promise<void>} */
export async function mountAndRemove(count) {
  for (let done = 0; done < count; done++) await DRAW.folded?.(emptyBox(), 5);
  emptyBox();
}
