# The flags and placeholders of a docopt option description. The caller drops the separators (commas, spaces and "=").
@preprocessor typescript
@{%
import { link } from '../chain.js';
import { signatureLexer } from '../signature-lexer.js';
%}
@lexer signatureLexer

signature ->
    %flag                  {% ([flag]) => ({ flags: link(null, flag), placeholders: null }) %}
  | signature %flag        {% ([{ flags, placeholders }, flag]) => ({ flags: link(flags, flag), placeholders }) %}
  | signature %placeholder {% ([{ flags, placeholders }, word]) => ({ flags, placeholders: link(placeholders, word) }) %}
