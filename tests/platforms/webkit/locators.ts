// The page's half of the WebKit provider. It finds elements here, and has the driver move the real mouse to them.

import * as locators from '@vitest/browser/locators';
import { vi } from 'vitest';
import { page } from 'vitest/browser';
import { __INTERNAL } from 'vitest/internal/browser';

const TIMEOUT = { timeout: 15_000 };

/** Input types that take no typed text. */
const PICKERS = ['color', 'date', 'time', 'range'];

function setValue(control: HTMLInputElement | HTMLSelectElement, value: string) {
  control.value = value;
  for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
}

/** Scrolls the element into view, and returns a point at which nothing covers it. */
function pointOf(element: Element) {
  for (const block of ['nearest', 'center'] as const) {
    element.scrollIntoView({ block, inline: 'nearest' });
    const [box] = element.getClientRects();
    if (!box) break;
    const x = Math.round(box.x + box.width / 2);
    const y = Math.round(box.y + box.height / 2);
    const hit = (element.getRootNode() as Document | ShadowRoot).elementFromPoint(x, y);
    const frame = frameElement?.getBoundingClientRect() ?? new DOMRect();
    if (element.contains(hit) || hit?.closest('label')?.control === element) return [x + frame.x, y + frame.y];
  }
  throw new Error(`This element is hidden or covered: ${element.outerHTML.slice(0, 200)}`);
}

class WebKitLocator extends locators.Locator {
  constructor(
    public selector: string,
    private readonly found?: Element,
  ) {
    super();
  }

  override query() {
    return (this.found as HTMLElement | undefined) ?? super.query();
  }

  override click() {
    return this.#point(1);
  }

  override dblClick() {
    return this.#point(2);
  }

  override hover() {
    return this.#point(0);
  }

  override clear() {
    return this.fill('');
  }

  override async fill(text: string) {
    const control = await this.#control<HTMLInputElement>();
    control.focus();
    if (PICKERS.includes(control.type)) setValue(control, text);
    else {
      control.select();
      document.execCommand(text ? 'insertText' : 'delete', false, text);
    }
    await new Promise(requestAnimationFrame);
  }

  override async selectOptions(wanted: unknown) {
    const select = await this.#control<HTMLSelectElement>();
    const option = [...select.options].find(({ value, label }) => value === wanted || label === wanted);
    if (!option) throw new Error(`There is no option ${wanted}.`);
    setValue(select, option.value);
    await new Promise(requestAnimationFrame);
  }

  protected locator(selector: string) {
    return new WebKitLocator(`${this.selector} >> ${selector}`);
  }

  protected elementLocator(element: Element) {
    return locatorOf(element);
  }

  #control<Control extends Element>() {
    return vi.waitFor(() => this.element() as Element as Control, TIMEOUT);
  }

  async #point(clicks: number) {
    // A render that is already due may move or replace the element.
    await new Promise(requestAnimationFrame);
    const [x, y] = await vi.waitFor(() => pointOf(this.element()), TIMEOUT);
    await this.triggerCommand('point', x, y, clicks);
    await new Promise(requestAnimationFrame);
  }
}

const locatorOf = (element: Element) =>
  new WebKitLocator(locators.selectorEngine.generateSelectorSimple(element), element);

page.extend({
  getByLabelText: (text, options) => new WebKitLocator(locators.getByLabelSelector(text, options)),
  getByPlaceholder: (text, options) => new WebKitLocator(locators.getByPlaceholderSelector(text, options)),
  getByRole: (role, options) => new WebKitLocator(locators.getByRoleSelector(role, options)),
  getByText: (text, options) => new WebKitLocator(locators.getByTextSelector(text, options)),
  elementLocator: locatorOf,
});
__INTERNAL._createLocator = (selector) => new WebKitLocator(selector);
