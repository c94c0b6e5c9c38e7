import { describeRefusal } from '../../argv/describe-refusal.js';
import { getOwn, sameData, type Json } from '../../model/json.js';
import type { Spec } from '../../model/spec.js';
import { isInformational, isOption } from '../../model/targets.js';
import { showPlaceholders } from '../plan/placeholders.js';
import { plansIn, type ConversionPlan, type KeyRead } from '../plan/plan.js';
import { isTruthy } from './evaluate.js';
import { runPlan } from './run-plan.js';
import { samplesOf, samplesWithVariations, type Sample } from './samples.js';

/** One way in which generated code behaves differently from its source. */
export interface Difference {
  /**
   * `refused`, `accepted` and `values` are about command lines that the code now refuses, accepts or reads differently.
   * `dropped` is a feature that the code lacks. `habit` is inherent in argparse, whatever the usage text. `library`
   * means that the docopt library misread the text.
   */
  readonly kind: 'refused' | 'accepted' | 'values' | 'dropped' | 'habit' | 'library';
  readonly message: string;
  /** A command line that shows it, without the program's name. */
  readonly argv?: readonly string[];
}

/** Compares two values. A number in the namespace equals its digits in docopt's dictionary. */
function isAlike(old: Json | undefined = null, now: Json | undefined = null): boolean {
  if (Array.isArray(old) && Array.isArray(now))
    return old.length === now.length && old.every((item, at) => isAlike(item, now[at]));
  return sameData(old, now) || (typeof now === 'number' && typeof old === 'string' && Number(old) === now);
}

/** A refusal without its advice, which is for the program's user. */
const firstSentence = (text: string): string => text.replace(/\. [A-Z].*|\.?$/, '.');

/** How the Spec and the plan differ on this command line, if they do. Lines that differ alike have the same `cause`. */
function compare(
  spec: Spec,
  plan: ConversionPlan,
  { argv, result: { refusals, occurrences, values } }: Sample,
  answers: boolean,
): (Difference & { cause: string }) | undefined {
  if (answers && occurrences.some(({ target }) => isInformational(target))) return undefined;
  const old = refusals[0];
  const now = runPlan(plan, argv);
  if (!('values' in now)) {
    return old
      ? undefined
      : { kind: 'refused', cause: now.cause, argv, message: `Now refused: ${firstSentence(now.message)}` };
  }
  if (old) {
    const isReported = plansIn(plan).some(({ dropped }) =>
      dropped.some(({ id }) => id !== undefined && id === old.target?.id),
    );
    // That an option may now be repeated is among the inherent differences.
    const isInherent =
      !plan.adapter && spec.dialect === 'docopt' && old.kind === 'too-often' && !!old.target && isOption(old.target);
    const message = `Now accepted, where it was refused: ${firstSentence(describeRefusal(old).message)}`;
    return isReported || isInherent ? undefined : { kind: 'accepted', cause: old.kind, argv, message };
  }
  const isReported = (key: string): boolean =>
    spec.dialect === 'argparse' && plan.dropped.some(({ key: lost }) => lost === key);
  const keys = plan.values.length > 0 && !plan.dispatch ? plan.values.map(([key]) => key) : Object.keys(values);
  const isReached = ({ given }: KeyRead): boolean => given.every((other) => isTruthy(values[other]));
  const read = plan.reads && new Set(plan.reads.filter(isReached).map(({ key }) => key));
  const key = keys.find(
    (one) => (read?.has(one) ?? true) && !isReported(one) && !isAlike(values[one], getOwn(now.values, one)),
  );
  if (key === undefined) return undefined;
  const [was, is] = [values[key], getOwn(now.values, key) ?? null].map((value) => JSON.stringify(value));
  return {
    kind: 'values',
    cause: key,
    argv,
    message: `Read differently: ${key} is now ${is ?? ''}, where it was ${was ?? ''}.`,
  };
}

/** The features that the plan drops, and each kind of difference on sample command lines, with its shortest example. */
export function findDifferences(spec: Spec, plan: ConversionPlan, answers = true): Difference[] {
  const shortest = new Map<string, Difference>();
  const isSimple =
    !plan.parser.commands && plan.steps.length === 0 && plan.parser.members.every((member) => 'names' in member);
  const isPlainDocopt = spec.dialect === 'docopt' && !plan.adapter;
  for (const sample of isPlainDocopt ? samplesWithVariations(spec, isSimple) : samplesOf(spec)) {
    const { cause, ...found } = compare(spec, plan, sample, answers) ?? { cause: undefined };
    if (!('kind' in found)) continue;
    const key = `${found.kind} ${cause ?? ''}`;
    if (sample.argv.length < (shortest.get(key)?.argv?.length ?? Infinity)) shortest.set(key, found);
  }
  const dropped = new Set(plansIn(plan).flatMap((one) => one.dropped.map(({ message }) => message)));
  const all = [
    ...[...dropped].map((message): Difference => ({ kind: 'dropped', message })),
    ...[...shortest.values()].sort((a, b) => (a.argv?.length ?? 0) - (b.argv?.length ?? 0)),
  ];
  return all.map((one) => ({ ...one, message: showPlaceholders(one.message) }));
}
