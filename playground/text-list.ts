import { sameData } from '../src/model/json.js';
import { itemAt } from '../src/model/lists.js';
import { readDraft, writeDraft } from './draft.js';
import { EXAMPLES } from './examples.js';
import { sourceOf, type UsageSource } from './usage-source.js';

/** A text that the user wrote, changed or was sent. */
interface OwnText {
  source: UsageSource;
  /** The name of its program, as it was last read. */
  program?: string | undefined;
}

interface ExampleText {
  readonly source: UsageSource;
  readonly title: string;
}

export type ListedText = OwnText | ExampleText;

const isExample = (text: ListedText): text is ExampleText => 'title' in text;

/** The examples and the user's own texts. Only editing a text changes it: everything else adds a new one. */
export class TextList {
  readonly examples: readonly ExampleText[] = Object.entries(EXAMPLES).map(([title, text]) => ({
    title,
    source: sourceOf(text),
  }));

  /** False while the user's texts would not survive a reload. */
  isSaved = true;
  #own: OwnText[];
  #current: ListedText;

  constructor() {
    const { texts = [], selected } = readDraft() ?? {};
    this.#own = texts;
    const restored =
      typeof selected === 'number' ? texts[selected] : this.examples.find(({ title }) => title === selected);
    this.#current = restored ?? itemAt(this.examples, 0);
  }

  get own(): readonly OwnText[] {
    return this.#own;
  }

  get current(): ListedText {
    return this.#current;
  }

  titleOf(text: ListedText): string {
    if (isExample(text)) return text.title;
    const number = this.#own.length > 1 ? ` ${this.#own.indexOf(text) + 1}` : '';
    return `Your text${number}${text.program ? `: ${text.program}` : ''}`;
  }

  /** Opens a text. An empty one that is left behind is removed, which is how users delete a text. */
  select(text: ListedText): void {
    this.#current = text;
    this.#own = this.#own.filter((one) => one === text || one.source.text.trim());
    this.#save();
  }

  /** Opens the source as a new text, unless the user already has the same one. */
  add(source: UsageSource): void {
    const text = this.#own.find((one) => sameData(one.source, source)) ?? { source };
    if (!this.#own.includes(text)) this.#own.push(text);
    this.select(text);
  }

  /** Changes the open text. An example is copied first. */
  edit(changes: Partial<UsageSource>): void {
    const source = { ...this.#current.source, ...changes };
    if (isExample(this.#current)) this.#own.push((this.#current = { source }));
    else this.#current.source = source;
    this.#save();
  }

  /** Records the program's name for a text's title. */
  setProgram(text: ListedText, program: string): void {
    if (isExample(text) || text.program === program) return;
    text.program = program;
    this.#save();
  }

  #save(): void {
    const selected = isExample(this.#current) ? this.#current.title : this.#own.indexOf(this.#current);
    this.isSaved = writeDraft({ version: 2, texts: this.#own, selected }) || this.#own.length === 0;
  }
}
