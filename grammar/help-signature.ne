# The flags and placeholders of one option in any program's help, such as "-o FILE, --out[=FILE]". Spaces are left out.
@preprocessor typescript
@{%
import { helpSignatureLexer } from '../help-signature-lexer.js';
%}
@lexer helpSignatureLexer

signature ->
    form
  | signature form {% ([forms, form]) => [...forms, form] %}

form ->
    %flag           {% ([flag]) => ({ flag, values: [] }) %}
  | form %separator {% id %}
  | form %ellipsis  {% ([form]) => ({ ...form, repeats: true }) %}
  | form value      {% ([form, value]) => ({ ...form, values: [...form.values, value] }) %}

value ->
    %value                       {% id %}
  | %equals (%value | %ellipsis) {% ([equals, [value]]) => ({ ...value, offset: equals.offset, equals: true }) %}
