# One usage line, after the program's name. Rules are left-recursive, which keeps parsing linear.
@preprocessor typescript
@{%
import { link, unchainAll } from '../chain.js';
import { patternLexer } from '../pattern-lexer.js';
%}
@lexer patternLexer

branches ->
    sequence               {% ([items]) => link(null, items) %}
  | branches %bar sequence {% ([before, , items]) => link(before, items) %}

# Each kind of item is spelled out here, because a rule of its own would be predicted again at every word.
sequence ->
    null                                           {% () => null %}
  | sequence %word                                 {% ([before, token]) => link(before, { kind: 'word', token }) %}
  | sequence %ellipsis                             {% ([{ before, last }, token]) => link(before, { kind: 'repeat', token, item: last }) %}
  | sequence %openOptional branches %closeOptional {% ([before, token, inside]) => link(before, { kind: 'optional', token, branches: unchainAll(inside) }) %}
  | sequence %openGroup branches %closeGroup       {% ([before, token, inside]) => link(before, { kind: 'group', token, branches: unchainAll(inside) }) %}
