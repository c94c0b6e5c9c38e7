import type { Argument } from '../../model/argument.js';
import type { Json } from '../../model/json.js';
import type { DocoptSyntax } from '../runtime/parse-like-docopt.js';
import type { Expression } from './expression.js';
import type { PlanStep } from './steps.js';

/** What a generated `type` function checks about each word. */
export interface ValueChecks extends Pick<Argument, 'range' | 'accept' | 'choices' | 'separator'> {
  readonly number?: 'int' | 'float';
  /** Whether it returns the number, and not the word. */
  readonly converts: boolean;
}

type CodeValueData =
  | { readonly kind: 'export'; readonly name: ArgparseConstant }
  | { readonly kind: 'type'; readonly type: 'int' | 'float' | 'str' }
  | { readonly kind: 'file'; readonly mode: string }
  | { readonly kind: 'rules'; readonly rules: ValueChecks }
  /** A text that argparse formats with `%`. The parts alternate between plain text and `%(name)s`. */
  | { readonly kind: 'template'; readonly parts: readonly string[] };

export type ArgparseConstant = 'SUPPRESS' | 'REMAINDER' | 'BooleanOptionalAction' | 'RawDescriptionHelpFormatter';

/** A setting that is no plain data. */
export class CodeValue {
  constructor(readonly value: CodeValueData) {}
}

export const argparseConstant = (name: ArgparseConstant): CodeValue => new CodeValue({ kind: 'export', name });
export const template = (...parts: string[]): CodeValue => new CodeValue({ kind: 'template', parts });

export const codeValueOf = (value: Json | CodeValue | undefined): CodeValueData | undefined =>
  value instanceof CodeValue ? value.value : undefined;

export const joinTemplate = (parts: readonly string[]): string =>
  parts.map((part, at) => (at % 2 ? part : part.replaceAll('%', '%%'))).join('');

/** The keyword arguments of an argparse call. What is `undefined` is left out. */
export type KeywordArguments = Readonly<Record<string, Json | CodeValue | undefined>>;

/** One `add_argument` call. */
export interface ArgumentPlan {
  readonly names: readonly string[];
  readonly settings: KeywordArguments;
  /** The title of its group in the help. */
  readonly title?: string | undefined;
  readonly groupDescription?: string | undefined;
}

export interface ExclusivePlan {
  readonly required: boolean;
  readonly members: readonly ArgumentPlan[];
}

export type ParserMember = ArgumentPlan | ExclusivePlan;

export const argumentsIn = (member: ParserMember): readonly ArgumentPlan[] =>
  'members' in member ? member.members : [member];

/** Options that several commands take, as a parser for their `parents`. */
export interface ParentParserPlan {
  readonly name: string;
  readonly members: readonly ParserMember[];
}

export interface ParserPlan {
  /** The command's word. Empty for the program. */
  readonly name: string;
  readonly settings: KeywordArguments;
  readonly parents?: readonly ParentParserPlan[];
  readonly members: readonly ParserMember[];
  readonly defaults?: KeywordArguments | undefined;
  readonly commands?: CommandsPlan | undefined;
}

export interface CommandsPlan {
  readonly settings: KeywordArguments;
  readonly parsers: readonly ParserPlan[];
  /** Positionals whose words follow those of the command. */
  readonly later?: readonly ParserMember[];
}

export const parsersIn = (parser: ParserPlan): ParserPlan[] => [
  parser,
  ...(parser.commands?.parsers.flatMap(parsersIn) ?? []),
];

/** Something that the generated code does not enforce, or does otherwise. */
export interface DroppedFeature {
  /** The argument whose rules about values are gone. */
  readonly id?: string;
  /** The key whose value is another for it. */
  readonly key?: string;
  readonly message: string;
}

/** Everything that the code for one command line does, whatever its language. */
export interface ConversionPlan {
  readonly parser: ParserPlan;
  readonly parseMethod: 'parse_args' | 'parse_intermixed_args';
  /** Present if the command line goes through the adapter, which applies docopt's rules. */
  readonly adapter?: DocoptSyntax | undefined;
  readonly steps: readonly PlanStep[];
  /** How each of the Spec's values follows from the namespace. Empty where they are the namespace. */
  readonly values: readonly (readonly [key: string, value: Expression])[];
  /** Whether the result is `values`, and not the namespace. */
  readonly returnsValues: boolean;
  /** The commands of a git-style program: the key that names one, the key of its words, and each one's plan. */
  readonly dispatch?: {
    readonly name: string;
    readonly words: string;
    readonly plans: ReadonlyMap<string, ConversionPlan>;
  };
  readonly dropped: readonly DroppedFeature[];
}

export interface PlanOptions {
  /** Plain argparse attributes and habits, in place of docopt's dictionary and habits. */
  readonly namespace?: boolean;
  /** False where the program answers `--help` itself. */
  readonly help?: boolean;
  /** What `--version` prints. Without it, `--version` is an ordinary flag. */
  readonly version?: string | undefined;
  /** For a live parser, which adds nothing to its Spec and need not suit older Pythons. */
  readonly isLive?: boolean;
}

/** The plan, and those of the commands that it hands over to. */
export const plansIn = (plan: ConversionPlan): ConversionPlan[] => [
  plan,
  ...[...(plan.dispatch?.plans.values() ?? [])].flatMap(plansIn),
];

/** The argument whose titled group the member belongs to. An exclusive group can only be in one as a whole. */
export function sharedTitle(member: ParserMember): ArgumentPlan | undefined {
  const [first, ...others] = argumentsIn(member);
  return others.every(({ title }) => title === first?.title) ? first : undefined;
}

/** Node's flags for a Python file mode. Node does not tell text from binary. */
export const nodeFileMode = (mode: string): string => mode.replace(/[bt]/g, '').replace(/^x/, 'wx');

/** The keyword arguments for the generated `checked` function. */
export const checkedSettings = ({
  number,
  range,
  accept,
  choices,
  separator,
  converts,
}: ValueChecks): KeywordArguments => ({
  number: number && new CodeValue({ kind: 'type', type: number }),
  minimum: range?.min,
  maximum: range?.max,
  extensions: accept?.map((extension) => extension.toLowerCase()),
  choices,
  separator,
  convert: converts || undefined,
});
