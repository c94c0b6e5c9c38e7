// What the probe is asked, and what it answers. Both sides ship together, so the format has no version.
import type {
  ActionRecord,
  CommandRecord,
  ExclusiveRecord,
  GroupRecord,
  ParserRecord,
  SubparsersRecord,
} from './parser-record.js';
import type { Json } from '../model/json.js';
import type { FieldErrors } from '../server/discovery/discovery.js';

export type Settings = Readonly<Record<string, Json>>;

/** What `GooeyParser` was given besides argparse's own arguments. */
export interface GooeyNotes {
  readonly gooey?: { readonly widget?: string; readonly options?: Settings };
}

export interface ProbedParser extends ParserRecord {
  readonly actions: readonly (ActionRecord & GooeyNotes)[];
  readonly groups?: readonly (GroupRecord & GooeyNotes)[];
  readonly exclusive?: readonly (ExclusiveRecord & GooeyNotes)[];
  readonly subparsers?: Omit<SubparsersRecord, 'commands'> & {
    readonly commands: readonly (Omit<CommandRecord, 'parser'> & { readonly parser: ProbedParser })[];
  };
}

/** The arguments of `@Gooey(...)`, and the content of the files that they name. */
export interface GooeyFindings {
  readonly settings: Settings;
  /** Data URLs, by file name without its extension. */
  readonly icons?: Readonly<Record<string, string>>;
  readonly texts?: Readonly<Record<string, string>>;
  readonly target?: readonly string[];
  readonly hooks?: readonly ('success' | 'error')[];
}

/** The arguments of `@clitogui.interactive(...)`. */
export interface InteractiveFindings {
  readonly tabulate: boolean;
  readonly autorun: boolean;
  readonly minsize: boolean;
}

export interface Start {
  /** The words that follow the script. */
  readonly args: readonly string[];
  /** Whether it is started without `--help` after them. Left out, the probe decides from the source. */
  readonly bare?: boolean;
}

export type Task =
  | { readonly task: 'describe'; readonly trusted?: boolean }
  | { readonly task: 'check'; readonly argv: readonly string[] }
  | { readonly task: 'hook'; readonly argv: readonly string[]; readonly succeeded: boolean };

export type Request = (Task & Start) | { readonly task: 'survey' };

interface Common {
  readonly notices: readonly string[];
  readonly bare: boolean;
  /** Whether the program imports Gooey or clitogui. */
  readonly standIns: boolean;
  /** How many of the first `args` the program took for itself, before its parser got the rest. */
  readonly taken: number;
  readonly executable: string;
}

export type Reply = Common &
  (
    | {
        readonly kind: 'parser';
        readonly parser: ProbedParser;
        readonly gooey?: GooeyFindings;
        readonly interactive?: InteractiveFindings;
      }
    | {
        readonly kind: 'usage';
        readonly dialect: 'docopt' | 'docpie';
        readonly text: string;
        readonly version?: string;
        readonly optionsFirst?: boolean;
      }
    | { readonly kind: 'checked'; readonly errors: FieldErrors }
    | { readonly kind: 'hooked'; readonly fields: readonly (Settings & { readonly id: string })[] }
    | { readonly kind: 'surveyed' }
    | { readonly kind: 'missing' }
    | { readonly kind: 'unnamed' }
    | { readonly kind: 'ended'; readonly status: number }
    | { readonly kind: 'raised'; readonly traceback: string; readonly module: string; readonly inProbe: boolean }
  );

/** The probe's reply, where there was one, with what the program printed. */
export type Answer = { readonly stdout: string; readonly stderr: string } & (
  | Reply
  | { readonly kind: 'silent'; readonly limit?: 'time' | 'size' | undefined; readonly ending: string }
  | { readonly kind: 'too-old' }
);

export type Found = Extract<Answer, { kind: 'parser' | 'usage' }>;
