import type { Refusal } from '../argv/refusal.js';
import { isArgument, takesValue } from '../model/targets.js';
import type { Evaluation, Problem } from './evaluate.js';
import { choicesOf, isSecret } from './infer.js';
import { labelOf } from './labels.js';
import { MASK } from './preview.js';
import type { FormTranslate } from './texts.js';
import { flatten } from './view.js';

/** A problem in words, at its place. */
export interface FieldMessage extends Omit<Problem, 'refusal'> {
  readonly text: string;
}

/** Words a refusal with the labels that the form shows, and without any secret. */
export function describeForForm({ kind, details, target, other }: Refusal, say: FormTranslate): string {
  const argument = target && isArgument(target) ? target : undefined;
  const names = { ...(target && { name: labelOf(target) }), ...(other && { other: labelOf(other) }) };
  if (kind === 'missing-argument' && argument) {
    return say(takesValue(argument) && choicesOf(argument).length === 0 ? 'form.enter' : 'form.choose', names);
  }
  if (argument && isSecret(argument)) return say(kind, { ...names, ...details, word: MASK, value: MASK });
  const text = say(kind, { ...names, ...details });
  return 'suggestion' in details ? `${text} ${say('did-you-mean', details)}` : text;
}

/** The form's own problems, and the page's by `dest` or flag, each once. */
export function messagesOf(
  { nodes, problems }: Evaluation,
  fromPage: ReadonlyMap<string, string>,
  say: FormTranslate,
): FieldMessage[] {
  const messages = problems.map(({ refusal, ...place }): FieldMessage => ({
    ...place,
    text: describeForForm(refusal, say),
  }));
  const shown = fromPage.size > 0 ? flatten(nodes) : [];
  for (const [name, text] of fromPage) {
    const named = shown.filter(
      ({ target }) => target.dest === name || (isArgument(target) && target.flags.includes(name)),
    );
    messages.push({ owner: (named.find(({ kind }) => kind === 'field') ?? named[0])?.key ?? '', text });
  }
  return [...new Map(messages.map((message) => [`${message.owner}\n${message.text}`, message])).values()];
}
