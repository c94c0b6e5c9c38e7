import { identifierFor, NameAllocator } from '../plan/names.js';
import {
  argumentsIn,
  parsersIn,
  sharedTitle,
  type ParserMember,
  type ParserPlan,
  type KeywordArguments,
  type ParentParserPlan,
} from '../plan/plan.js';
import { isAlways, type PlanStep } from '../plan/steps.js';
import type { Emitter } from './language.js';
import { lineOf, type Code } from './layout.js';

/** Explains in the generated code why the shared options have their defaults in the namespace. */
export const INITIAL_COMMENT = 'Set here, so that no subparser resets an earlier value.';

const hasAnySetting = (settings: KeywordArguments = {}): boolean =>
  Object.values(settings).some((value) => value !== undefined);

/** Names an exclusive group after its options: `loud_or_quiet`, or `json_group` if there are more than two. */
function exclusiveGroupName(member: ParserMember): string {
  const words = argumentsIn(member).map(({ names }) =>
    identifierFor(
      (names.find((name) => name.startsWith('--')) ?? names[0] ?? '').replace(/^-+/, '').toLowerCase(),
      'option',
    ),
  );
  return words.length === 2 ? words.join('_or_') : `${words[0] ?? 'option'}_group`;
}

/** Writes the statements that build one program's parser. */
class ParserWriter {
  readonly lines: string[] = [];
  readonly #language: Emitter;
  readonly #names: NameAllocator;
  readonly #shared = new Map<ParentParserPlan, string>();
  #hasOneGroup = true;

  constructor(language: Emitter, taken: readonly string[]) {
    this.#language = language;
    this.#names = new NameAllocator(['parser', ...taken]);
  }

  #write(code: Code): void {
    this.lines.push(lineOf(this.#language.statement(code), 1, this.#language.style));
  }

  #declare(preferred: string, value: Code): string {
    const name = this.#language.name(this.#names.take(preferred));
    this.#write(this.#language.declare(name, value));
    return name;
  }

  #parentsOf({ parents = [] }: ParserPlan): string[] {
    return parents.flatMap((parent) => this.#shared.get(parent) ?? []);
  }

  #paragraph(): void {
    if (this.lines.length > 0 && this.lines.at(-1) !== '') this.lines.push('');
  }

  #addMembers(parser: string, members: readonly ParserMember[]): void {
    const language = this.#language;
    const groups = new Map<string, string>();
    for (const member of members) {
      const { title, groupDescription: description } = sharedTitle(member) ?? {};
      let owner = title === undefined ? parser : groups.get(title);
      if (owner === undefined) {
        const preferred = identifierFor((title ?? '').toLowerCase().split(/\s+/).slice(0, 2).join(' '), 'titled');
        owner = this.#declare(
          `${preferred}_group`,
          language.call(`${parser}.add_argument_group`, [], { title, description }),
        );
        groups.set(title ?? '', owner);
      }
      if ('members' in member) {
        const required = member.required || undefined;
        const name = this.#hasOneGroup ? 'group' : exclusiveGroupName(member);
        owner = this.#declare(name, language.call(`${owner}.add_mutually_exclusive_group`, [], { required }));
      }
      for (const { names, settings } of argumentsIn(member))
        this.#write(language.call(`${owner}.add_argument`, names, settings));
    }
  }

  #fill(parser: string, { members, defaults, commands }: ParserPlan, path: readonly string[]): void {
    const language = this.#language;
    this.#addMembers(parser, members);
    if (hasAnySetting(defaults)) this.#write(language.call(`${parser}.set_defaults`, [], defaults));
    if (!commands) return;
    const subparsers = this.#declare(
      [...path, 'subparsers'].join('_'),
      language.call(`${parser}.add_subparsers`, [], commands.settings),
    );
    let wasEmpty = false;
    for (const child of commands.parsers) {
      const call = language.call(`${subparsers}.add_parser`, [child.name], child.settings, this.#parentsOf(child));
      const isEmpty = child.members.length === 0 && !child.commands && !hasAnySetting(child.defaults);
      if (!isEmpty || !wasEmpty) this.#paragraph();
      wasEmpty = isEmpty;
      const own = [...path, identifierFor(child.name.toLowerCase(), 'command').replace(/_$/, '')];
      if (isEmpty) this.#write(call);
      else this.#fill(this.#declare([...own, 'parser'].join('_'), call), child, own);
    }
    this.#addMembers(parser, commands.later ?? []);
  }

  write(root: ParserPlan): void {
    const language = this.#language;
    const parsers = parsersIn(root);
    const parents = new Set(parsers.flatMap((parser) => parser.parents ?? []));
    const members = [...parsers, ...parents].flatMap((parser) => parser.members);
    this.#hasOneGroup = members.filter((member) => 'members' in member).length < 2;
    for (const shared of parents) {
      const name = this.#declare(shared.name, language.newParser({ add_help: false, ...shared.settings }));
      this.#shared.set(shared, name);
      this.#addMembers(name, shared.members);
      this.#paragraph();
    }
    this.#write(language.declare('parser', language.newParser(root.settings, this.#parentsOf(root))));
    this.#fill('parser', root, []);
    if (root.commands) this.#paragraph();
  }
}

/** The statements that build the parser in the variable `parser`. `taken` lists the names that its variables must avoid. */
export function parserLines(plan: ParserPlan, language: Emitter, taken: readonly string[]): string[] {
  const writer = new ParserWriter(language, taken);
  writer.write(plan);
  return writer.lines;
}

/** The statements that check and complete `args` after parsing. */
export function stepLines(steps: readonly PlanStep[], language: Emitter, depth = 1): string[] {
  const line = (code: Code): string => lineOf(code, depth, language.style);
  return steps.flatMap((step) => {
    if (step.kind === 'refuse') return line(language.statement(language.call('parser.error', [step.message])));
    if (step.kind === 'assign') return line(language.statement(language.assign(step.name, step.value)));
    const branches = step.branches.flatMap(({ when, steps: inner }, at) => [
      line(language.branch(isAlways(when) ? undefined : when, at === 0)),
      ...stepLines(inner, language, depth + 1),
    ]);
    return language.endOfBranches ? [...branches, line(language.endOfBranches)] : branches;
  });
}
