import * as z from 'zod/mini';

/** Which combinations of arguments are legal. The matcher, the form and the converter all work from it. */
export type Pattern = Leaf | Shortcut | Sequence | Either | Optional | Repeat;

/** One occurrence of the argument or command with this id. */
export interface Leaf {
  readonly kind: 'leaf';
  readonly id: string;
}

/** docopt's `[options]`: any of the options that no leaf names. */
export interface Shortcut {
  readonly kind: 'options';
}

export interface Sequence {
  readonly kind: 'sequence';
  readonly children: readonly Pattern[];
}

export interface Either {
  readonly kind: 'either';
  readonly children: readonly Pattern[];
}

/** All of the child, or nothing. docopt's `[a b]` becomes two optionals. */
export interface Optional {
  readonly kind: 'optional';
  readonly child: Pattern;
}

/** The child, once or more. */
export interface Repeat {
  readonly kind: 'repeat';
  readonly child: Pattern;
}

export const patternSchema: z.ZodMiniType<Pattern> = z.lazy(() =>
  z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('leaf'), id: z.string() }),
    z.strictObject({ kind: z.literal('options') }),
    z.strictObject({ kind: z.literal('sequence'), children: z.array(patternSchema) }),
    z.strictObject({ kind: z.literal('either'), children: z.array(patternSchema).check(z.minLength(1)) }),
    z.strictObject({ kind: z.literal('optional'), child: patternSchema }),
    z.strictObject({ kind: z.literal('repeat'), child: patternSchema }),
  ]),
);
