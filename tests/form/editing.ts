import { withNewRow, withoutRow, withRowMovedUp } from '../../src/form/edit-rows.js';
import { evaluate } from '../../src/form/evaluate.js';
import { stateOfArgv } from '../../src/form/fill.js';
import { EMPTY_STATE, withText, type FormState } from '../../src/form/state.js';
import { restoreState, storeState } from '../../src/form/stored-state.js';
import { flatten, inputsOf } from '../../src/form/view.js';
import type { Spec } from '../../src/index.js';
import { isArgument } from '../../src/model/targets.js';

/** Fills in a form as a user would, without a page. A field is named by its dest or by one of its flags. */
export class Form {
  state: FormState;

  constructor(
    readonly spec: Spec,
    pasted?: string | string[],
  ) {
    const argv = typeof pasted === 'string' ? pasted.split(' ') : pasted;
    // What is pasted must survive being saved.
    this.state = (argv && restoreState(storeState(stateOfArgv(spec, argv).state))) ?? EMPTY_STATE;
  }

  get argv() {
    return evaluate(this.spec, this.state).result?.argv;
  }

  get line() {
    return this.argv?.join(' ');
  }

  get values() {
    return evaluate(this.spec, this.state).result?.values;
  }

  get problems() {
    return evaluate(this.spec, this.state).problems.map(({ refusal, owner }) => `${owner}: ${refusal.kind}`);
  }

  get nodes() {
    return flatten(evaluate(this.spec, this.state).nodes);
  }

  field(name: string) {
    const found = this.nodes
      .filter((node) => node.kind === 'field')
      .find(({ target }) => target.dest === name || (isArgument(target) && target.flags.includes(name)));
    if (!found) throw new Error(`No field ${name}.`);
    return found;
  }

  #list(name: string) {
    const { input, repeat } = this.field(name);
    if (input.kind === 'list') return input;
    if (!repeat) throw new Error(`${name} has no rows.`);
    return repeat;
  }

  tick(name: string, text = '1') {
    this.state = withText(this.state, this.field(name).input.key, text);
    return this;
  }

  untick(name: string) {
    this.state = withText(this.state, this.field(name).input.key, undefined);
    return this;
  }

  /** Types into the field's box at that position. */
  type(name: string, text: string | undefined, at = 0) {
    const cell = inputsOf(this.field(name).input)
      .filter(({ kind }) => kind === 'cell')
      .at(at);
    if (!cell) throw new Error(`${name} has no box ${at}.`);
    this.state = withText(this.state, cell.key, text);
    return this;
  }

  add(name: string, ...texts: string[]) {
    for (const text of texts) {
      this.state = withNewRow(this.state, this.#list(name));
      this.type(name, text, -1);
    }
    return this;
  }

  remove(name: string, at: number) {
    this.state = withoutRow(this.state, this.#list(name), at);
    return this;
  }

  moveUp(name: string, at: number) {
    this.state = withRowMovedUp(this.state, this.#list(name), at);
    return this;
  }
}
