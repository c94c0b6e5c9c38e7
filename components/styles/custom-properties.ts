import { nothing, type ElementPart } from 'lit';
import { Directive, directive } from 'lit/directive.js';

type Properties = Readonly<Record<string, string | number | undefined>> | undefined;

class CustomProperties extends Directive {
  #names: string[] = [];

  render(...[prefix, properties]: [prefix: string, properties: Properties]): [string, string][] {
    return Object.entries(properties ?? {}).flatMap(([name, value]) =>
      value === undefined ? [] : [[prefix + name, String(value)]],
    );
  }

  override update({ element }: ElementPart, args: [string, Properties]): typeof nothing {
    if (!(element instanceof HTMLElement)) return nothing;
    const entries = this.render(...args);
    for (const name of this.#names) element.style.removeProperty(name);
    for (const [name, value] of entries) element.style.setProperty(name, value);
    this.#names = entries.map(([name]) => name);
    return nothing;
  }
}

/** Sets custom properties on an element. `styleMap` writes the `style` attribute, which a strict CSP forbids. */
export const customProperties = directive(CustomProperties);
