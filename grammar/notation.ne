# The notation of usage lines and option rows in any help text, such as "[-v] [-o FILE | --out[=FILE]] <input>...".
# The caller balances the brackets, and keeps only the spaces that stand between two terms.
# Rules are left-recursive, which keeps parsing linear.
@preprocessor typescript
@{%
import { link } from '../chain.js';
import { notationLexer } from '../notation-lexer.js';
%}
@lexer notationLexer

branches ->
    sequence                     {% ([terms]) => link(null, terms) %}
  | branches %separator sequence {% ([before, , terms]) => link(before, terms) %}

sequence ->
    null  {% () => null %}
  | terms {% id %}

terms ->
    term              {% ([term]) => link(null, term) %}
  | terms %space term {% ([before, , term]) => link(before, term) %}

term ->
    parts           {% ([parts]) => ({ parts }) %}
  | parts %ellipsis {% ([parts, ellipsis]) => ({ parts, ellipsis }) %}

parts ->
    part       {% ([part]) => link(null, part) %}
  | parts part {% ([before, part]) => link(before, part) %}

part ->
    %flag                 {% id %}
  | %placeholder          {% id %}
  | %word                 {% id %}
  | %open branches %close {% ([open, branches, close]) => ({ open, branches, close }) %}
