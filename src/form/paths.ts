import type { Argument } from '../model/argument.js';
import { isArgument, takesValue } from '../model/targets.js';
import { guessPath, guessPathAccess, type PathAccess, type PathKind } from './infer-path.js';
import { widgetOf } from './infer.js';
import { withTexts, type FormState } from './state.js';
import { flatten, inputsOf, type ViewNode } from './view.js';

/** What is known about a path field. */
export interface PathField {
  readonly kind: PathKind;
  /** It is `undefined` if the program may do either, as with an archive. */
  readonly access: PathAccess | undefined;
  /** Whether only a name such as `input` suggests a path, so that the value may be plain text. */
  readonly mayBeText: boolean;
  /** Whether a folder will do, although the field is for a file. */
  readonly mayBeFolder: boolean;
}

/** Returns `undefined` for a field that is not a path. */
export function pathFieldOf(argument: Argument): PathField | undefined {
  if (!takesValue(argument)) return undefined;
  const widget = widgetOf(argument);
  if (widget !== 'file' && widget !== 'dir' && widget !== 'output') return undefined;
  const { type, flags, accept, browse } = argument;
  if (type === 'file' || type === 'output') {
    return { kind: type, access: type === 'file' ? 'read' : 'write', mayBeText: false, mayBeFolder: false };
  }
  // A widget may come from a type such as `Path`, which says nothing about the kind of path. The help may say more.
  const guess = guessPath(argument);
  const access =
    widget === 'output' ? 'write' : (guessPathAccess(argument) ?? (flags.length === 0 ? 'read' : undefined));
  const isFolder = type === 'dir' || widget === 'dir' || guess?.kind === 'dir';
  return {
    kind: isFolder ? 'dir' : access === 'write' ? 'output' : 'file',
    access,
    mayBeText: type !== 'dir' && !argument.widget && !guess?.isPlain,
    mayBeFolder: !isFolder && !(accept ?? browse?.extensions),
  };
}

/** Replaces a leading `~` with the home folder, as a shell would, if that folder is known. */
export function expandHome(path: string, home: string | undefined): string {
  if (home === undefined) return path;
  return (home.includes('\\') ? /^~(?:[\\/]|$)/ : /^~(?:\/|$)/).test(path) ? home + path.slice(1) : path;
}

/** The state with `~` expanded in every visible path field. It is the same object if there is none to expand. */
export function withHomeExpanded(state: FormState, nodes: readonly ViewNode[], home: string | undefined): FormState {
  if (home === undefined) return state;
  const changes = flatten(nodes)
    .flatMap((node) =>
      node.kind === 'field' && isArgument(node.target) && pathFieldOf(node.target) ? inputsOf(node.input) : [],
    )
    .flatMap((input) =>
      input.kind === 'cell' && input.text ? [[input.key, expandHome(input.text, home)] as const] : [],
    )
    .filter(([key, text]) => text !== state.texts.get(key) && state.texts.has(key));
  return changes.length > 0 ? withTexts(state, changes) : state;
}
