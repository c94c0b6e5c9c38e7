import nearley from 'nearley';

/**
 * A parser for tokens that are already lexed. nearley's own error text is slow to build and unfit for users,
 * so a failure returns `undefined`, and callers write their own message.
 */
export function tokenParser(rules: nearley.CompiledRules): (tokens: readonly { text: string }[]) => unknown {
  let grammar: nearley.Grammar | undefined;
  return (tokens) => {
    let next = 0;
    const lexer: nearley.Lexer = {
      reset: () => undefined,
      save: () => ({}),
      next: () => tokens[next++] as nearley.Token | undefined,
      formatError: () => {
        throw new SyntaxError();
      },
    };
    grammar ??= nearley.Grammar.fromCompiled(rules);
    try {
      return new nearley.Parser(grammar, { lexer }).feed('').results[0] as unknown;
    } catch (error) {
      if (error instanceof SyntaxError) return undefined;
      throw error;
    }
  };
}
