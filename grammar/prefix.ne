# LBT's prefix notation, as PRISM, Storm and ltl2dstar write it. The tokens come from src/ltl/syntax/lexer.ts.

@preprocessor esmodule
@{% const lexer = { has: () => true }; %}
@lexer lexer

formula -> %begin operand %end {% ([, operand]) => operand %}

operand ->
    %atom                   {% ([atom]) => atom.build() %}
  | %unary operand          {% ([operator, operand]) => operator.build(operand) %}
  | %binary operand operand {% ([operator, left, right]) => operator.build(left, right) %}
