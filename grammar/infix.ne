# Infix LTL. The tokens come from src/ltl/syntax/lexer.ts and carry the functions that build formulas.
#
# A run of binary operators is read as a flat, left-recursive chain, which keeps Earley parsing linear. The opening
# token then groups the chain by a table of precedences (src/ltl/syntax/precedence.ts), so one grammar serves both Spot's
# reading and Owl's.

@preprocessor esmodule
@{% const lexer = { has: () => true }; %}
@lexer lexer

formula -> %begin chain %end {% (d) => d[0].group(d[1]) %}

chain ->
    operand               {% (d) => ({ before: undefined, operator: undefined, last: d[0] }) %}
  | chain %binary operand {% (d) => ({ before: d[0], operator: d[1], last: d[2] }) %}

operand ->
    %atom              {% (d) => d[0].build() %}
  | %unary operand     {% (d) => d[0].build(d[1]) %}
  | %open chain %close {% (d) => d[0].group(d[1]) %}
