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

sequence ->
    null                    {% () => null %}
  | sequence item           {% ([before, item]) => link(before, item) %}
  | sequence item %ellipsis {% ([before, item, token]) => link(before, { kind: 'repeat', token, item }) %}

item ->
    %word                                 {% ([token]) => ({ kind: 'word', token }) %}
  | %openOptional branches %closeOptional {% ([token, inside]) => ({ kind: 'optional', token, branches: unchainAll(inside) }) %}
  | %openGroup branches %closeGroup       {% ([token, inside]) => ({ kind: 'group', token, branches: unchainAll(inside) }) %}
