/** Registers an element, unless there is no DOM or another copy of this package has already registered it. */
export function define(name: string, element: CustomElementConstructor): void {
  if (typeof customElements !== 'undefined' && !customElements.get(name)) customElements.define(name, element);
}
