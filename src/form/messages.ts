import type { Refusal } from '../argv/refusal.js';
import type { Target } from '../model/spec.js';
import { isArgument, isFurther, takesValue } from '../model/targets.js';
import type { Evaluation, Problem } from './evaluate.js';
import { choicesOf, isSecret } from './infer.js';
import { labelOf } from './labels.js';
import { MASK } from './preview.js';
import { FORM_TEXTS, type FormTranslate } from './texts.js';
import { flatten } from './view.js';

/** A translated problem, and where the form shows it. */
export interface FieldMessage extends Omit<Problem, 'refusal'> {
  readonly text: string;
}

/** Whether this is our own field for further arguments, with no label from the author. Its texts are translated. */
export function hasBuiltInLabel(target: Target): boolean {
  return isFurther(target) && (target.label ?? FORM_TEXTS['form.further']) === FORM_TEXTS['form.further'];
}

/** The label that the form shows for a target, in the form's language if the label is ours. */
function translatedLabelOf(target: Target, translate: FormTranslate): string {
  return hasBuiltInLabel(target) ? translate('form.further') : labelOf(target);
}

/** Describes a refusal with the form's labels. Secrets are masked. */
export function describeForForm({ kind, details, target, other }: Refusal, translate: FormTranslate): string {
  const argument = target && isArgument(target) ? target : undefined;
  const names = {
    ...(target && { name: translatedLabelOf(target, translate) }),
    ...(other && { other: translatedLabelOf(other, translate) }),
  };
  if (kind === 'missing-argument' && argument) {
    return translate(takesValue(argument) && choicesOf(argument).length === 0 ? 'form.enter' : 'form.choose', names);
  }
  if (argument && isSecret(argument)) return translate(kind, { ...names, ...details, word: MASK, value: MASK });
  const text = translate(kind, { ...names, ...details });
  return 'suggestion' in details ? `${text} ${translate('did-you-mean', details)}` : text;
}

/** Lists the form's problems and the page's, without duplicates. The page names a field by its `dest` or flag. */
export function messagesOf(
  { nodes, problems }: Evaluation,
  fromPage: ReadonlyMap<string, string>,
  translate: FormTranslate,
): FieldMessage[] {
  const messages = problems.map(({ refusal, ...place }): FieldMessage => ({
    ...place,
    text: describeForForm(refusal, translate),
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
