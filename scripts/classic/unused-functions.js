import { parseSync, Visitor } from 'vite';

/**
 * What nearley and moo hold that our grammars never reach: their error reports, streams, keywords and states.
 * @type {Record<string, string[]>}
 */
const UNUSED = {
  'nearley/lib/nearley.js': [
    ...['Rule', 'State'].map((name) => `${name}.prototype.toString`),
    ...['reset', 'next', 'save', 'formatError'].map((name) => `StreamLexer.prototype.${name}`),
    ...[
      'reportLexerError',
      'reportErrorCommon',
      'displayStateStack',
      'getSymbolDisplay',
      'buildFirstStateStack',
      'save',
      'restore',
      'rewind',
    ].map((name) => `Parser.prototype.${name}`),
    'getSymbolLongDisplay',
    'getSymbolShortDisplay',
  ],
  'moo/moo.js': [
    ...['pad', 'lastNLines', 'arrayToRules', 'checkStateGroup', 'compileStates', 'keywordTransform'],
    ...['save', 'popState', 'pushState', 'formatError', 'clone'].map((name) => `Lexer.prototype.${name}`),
  ],
};

/**
 * Empties those functions, which tree shaking cannot see to be unused. A name that a new release lacks fails the build.
 * @returns {import('vite').Plugin}
 */
export function unusedFunctions() {
  return {
    name: 'unused-functions',
    enforce: 'pre',
    applyToEnvironment: ({ name }) => name === 'element',
    transform(code, id) {
      const left = new Set(UNUSED[id.split('/node_modules/').at(-1) ?? '']);
      if (left.size === 0) return null;
      /** @type {{ start: number, end: number }[]} */
      const bodies = [];
      /** @type {typeof bodies} */
      const checks = [];
      new Visitor({
        FunctionDeclaration({ id: name, body }) {
          if (body && left.delete(name?.name ?? '')) bodies.push(body);
        },
        AssignmentExpression({ left: name, right }) {
          if (right.type === 'FunctionExpression' && right.body && left.delete(code.slice(name.start, name.end)))
            bodies.push(right.body);
        },
        ThrowStatement(statement) {
          // These check the lexers' own definitions, and the tests run with them.
          if (id.endsWith('moo.js')) checks.push(statement);
        },
      }).visit(parseSync(id, code).program);
      if (left.size > 0) this.error(`${id} has no ${[...left].join(', ')}.`);
      return bodies
        .concat(checks.filter(({ start }) => !bodies.some((body) => body.start < start && start < body.end)))
        .sort((a, b) => b.start - a.start)
        .reduce((rest, { start, end }) => `${rest.slice(0, start)}{}${rest.slice(end)}`, code);
    },
  };
}
