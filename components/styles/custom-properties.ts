import { nothing, type ElementPart } from 'lit';
import { Directive, directive } from 'lit/directive.js';
import { sameData } from '../../src/model/json.js';

type Properties = Readonly<Record<string, string | number | undefined>> | undefined;

class CustomProperties extends Directive {
  #entries: [name: string, value: string][] = [];

  render(prefix: string, properties: Properties): [name: string, value: string][] {
    return Object.entries(properties ?? {}).flatMap(([name, value]) =>
      value === undefined ? [] : [[prefix + name, String(value)]],
    );
  }

  override update({ element }: ElementPart, args: [string, Properties]): typeof nothing {
    const entries = this.render(...args);
    // Setting a property again would make the browser recompute the styles of all descendants.
    if (!(element instanceof HTMLElement) || sameData(entries, this.#entries)) return nothing;
    for (const [name] of this.#entries) element.style.removeProperty(name);
    for (const [name, value] of entries) element.style.setProperty(name, value);
    this.#entries = entries;
    return nothing;
  }
}

/** Sets custom properties on an element. `styleMap` writes the `style` attribute, which a strict CSP forbids. */
export const customProperties = directive(CustomProperties);
