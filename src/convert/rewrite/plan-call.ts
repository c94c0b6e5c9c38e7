import { readDocopt } from '../../docopt/read-docopt.js';
import type { Library } from '../../lint/libraries.js';
import { lintUsage } from '../../lint/lint-usage.js';
import { checkText } from '../../model/check-text.js';
import { UsageError } from '../../model/diagnostic.js';
import { indexSpec } from '../../model/spec-index.js';
import type { Spec } from '../../model/spec.js';
import { findDifferences, type Difference } from '../verify/differences.js';
import { inherentDifferences } from '../verify/inherent-differences.js';
import { hasPlaceholder, placeholder, showPlaceholders } from '../plan/placeholders.js';
import { identifierFor, NameAllocator } from '../plan/names.js';
import { planSpec } from '../plan/plan-spec.js';
import type { ConversionPlan } from '../plan/plan.js';
import { BY_HAND, ConversionError, type Place } from './script.js';

/** Plain text, or the code for something that is filled in at run time. */
export type TextPart = string | { readonly code: string };

/** What a call of docopt says, in any language. */
export interface Call {
  readonly place: Place;
  readonly text: readonly TextPart[];
  readonly version: TextPart | undefined;
  readonly help: boolean;
  readonly optionsFirst: boolean;
  /** The code for the command line, and whether that may be one string. */
  readonly argv: { readonly code: string; readonly mayBeText: boolean } | undefined;
}

export interface CallOptions {
  readonly library: Library;
  readonly namespace: boolean;
  /** A refusal still ends as it did. */
  readonly raises: boolean;
}

export interface PlannedCall {
  readonly spec: Spec;
  readonly plan: ConversionPlan;
  /** The code for each placeholder, by its name. */
  readonly fillings: ReadonlyMap<string, string>;
  readonly differences: readonly Difference[];
}

/** Names that the generated functions use themselves. */
const OWN_NAMES = 'args argv argparse checked commands getattr len parser process str sys values vars'.split(' ');

/** `version` for `tool.__version__`, and `program` for anything made of `sys.argv`. */
function placeholderNameFor(code: string): string {
  if (/argv|__file__|__filename/.test(code)) return 'program';
  const last = /^[\w.]+$/.test(code) ? code.split('.').at(-1) : /[a-z]\w*(?=\()|[a-z]\w*$/i.exec(code)?.[0];
  const name = identifierFor((last ?? '').toLowerCase(), 'text');
  return /^(?:default|case|const|function|new|package|switch|var|let|this)$/.test(name) ? `${name}_value` : name;
}

function readText(text: string, { place, optionsFirst }: Call): Spec {
  try {
    checkText(text);
    const { spec } = readDocopt(text, optionsFirst);
    const varying = [...indexSpec(spec).keys()].find(hasPlaceholder);
    if (varying === undefined) return spec;
    throw new ConversionError(
      place,
      `The usage itself is filled in at run time, at ${showPlaceholders(varying)}. ${BY_HAND}`,
    );
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new ConversionError(place, `The usage text cannot be read. In it, ${showPlaceholders(error.message)}`);
  }
}

/** The conversion follows the text as we read it, and the script has so far run on a library that is stricter. */
function libraryDifferences(text: string, { optionsFirst }: Call, library: Library): Difference[] {
  return lintUsage(showPlaceholders(text), { dialect: 'docopt', optionsFirst, target: library })
    .filter(({ code, severity }) => code.startsWith('portable-') && severity !== 'info')
    .map(({ message }) => ({ kind: 'library', message: `Now read as the text means it. Before: ${message}` }));
}

/** A whole line that is filled in after "Usage:" could have described options. */
function unreadLines(text: string): Difference[] {
  const lines = text.slice(text.search(/usage:/i)).match(/^[ \t]*\uE000\w+\uE001[ \t]*$/gm) ?? [];
  return lines.map((line) => ({
    kind: 'dropped',
    message: `${showPlaceholders(line.trim())} is taken for prose. Options that it describes are not in the parser.`,
  }));
}

export function planCall(call: Call, { library, namespace, raises }: CallOptions): PlannedCall {
  const names = new NameAllocator(OWN_NAMES);
  const nameOfCode = new Map<string, string>();
  function spell(part: TextPart, preferred?: string): string {
    if (typeof part === 'string') return part;
    const name = nameOfCode.get(part.code) ?? names.take(preferred ?? placeholderNameFor(part.code));
    nameOfCode.set(part.code, name);
    return placeholder(name);
  }
  const version = call.version === undefined ? undefined : spell(call.version, 'version');
  const text = call.text.map((part) => spell(part)).join('');
  const spec = readText(text, call);
  const plan = planSpec(spec, { namespace, help: call.help, version });
  return {
    spec,
    plan,
    fillings: new Map([...nameOfCode].map(([code, name]) => [name, code])),
    differences: [
      ...unreadLines(text),
      ...libraryDifferences(text, call, library),
      ...findDifferences(spec, plan, call.help),
      ...inherentDifferences(spec, plan, raises),
    ],
  };
}
