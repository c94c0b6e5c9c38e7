import axe from 'axe-core';
import { onTestFinished } from 'vitest';
import { commands, page, userEvent } from 'vitest/browser';
import '../../components/index.js';
import type { CliForm } from '../../components/index.js';

export const SAIL = `Sails a ship.

Usage:
  sail go <port>... [--speed=<kn>] [-v...] [--moored | --adrift]
  sail mine (set | lift) (<x> <y>)...
  sail --version

Options:
  --speed=<kn>  Speed in knots [default: 10].
  -v            Say more.
  --moored      It stays.
  --adrift      It does not.
`;

export const GREET = 'Usage: greet [--loud] <name>';

/** Puts the markup on the page until the test ends. */
export function stage(markup = '') {
  const box = Object.assign(document.createElement('main'), { innerHTML: markup });
  document.body.append(box);
  onTestFinished(() => box.remove());
  return box;
}

export async function mount(properties: Partial<Record<keyof CliForm, unknown>>, parent: Element = stage()) {
  const form = Object.assign(document.createElement('cli-form'), properties) as CliForm;
  parent.append(form);
  await form.updateComplete;
  return form;
}

export async function formIn(markup: string) {
  const form = stage(markup).querySelector('cli-form') as CliForm;
  await form.updateComplete;
  return form;
}

export const find = <Found extends HTMLElement = HTMLElement>(form: Element, selector: string) =>
  form.shadowRoot?.querySelector(selector) as Found;

export const control = (form: Element, dest: string) => find<HTMLInputElement>(form, `[data-dest="${dest}"]`);
export const part = (form: Element, name: string) => find(form, `[part~="${name}"]`);
export const textOf = (node: Element | ShadowRoot | null) => node?.textContent?.replace(/\s+/g, ' ').trim();

export const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const choose = (name: string | RegExp) => page.getByRole('radio', { name }).click();
export const type = (form: Element, dest: string, text: string) => userEvent.fill(control(form, dest), text);

/** Presses each character's key, and each key that is named in braces. */
export const keyboard = (text: string) =>
  commands.press(text.match(/\{.+?\}|./g)?.map((key) => key.replace(/[{}]/g, '')));

/** The `detail` of each such event from now on. */
export function record(target: EventTarget, name: string) {
  const details: Record<string, unknown>[] = [];
  target.addEventListener(name, (event) => details.push((event as CustomEvent).detail));
  return details;
}

export async function violations(form: Element) {
  const { violations: found } = await axe.run(form);
  return found.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`);
}

/** What the clipboard holds, read as a user would: by pasting it. */
export async function pasted() {
  const box = stage('<textarea></textarea>').firstElementChild as HTMLTextAreaElement;
  await userEvent.click(box);
  await keyboard('{ControlOrMeta+v}');
  return box.value;
}
