# Infix LTL. The tokens come from src/ltl/syntax/lexer.ts and carry the functions that build formulas.
#
# A run of binary operators is read as a flat, left-recursive chain, which keeps Earley parsing linear. The opening
# token then groups the chain by a table of precedences (src/ltl/syntax/precedence.ts), so one grammar serves both Spot's
# reading and Owl's.

@preprocessor esmodule
@{% const lexer = { has: () => true }; %}
@lexer lexer

formula -> %begin chain %end {% ([begin, chain]) => begin.group(chain) %}

chain ->
    operand               {% ([last]) => ({ last }) %}
  | chain %binary operand {% ([before, operator, last]) => ({ before, operator, last }) %}

operand ->
    %atom              {% ([atom]) => atom.build() %}
  | %unary operand     {% ([operator, operand]) => operator.build(operand) %}
  | %open chain %close {% ([open, chain]) => open.group(chain) %}
