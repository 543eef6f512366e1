# The expressions of PRISM, Promela and NuSMV, temporal operators included. The tokens come from
# src/ltl/syntax/dialects/pieces.ts and carry the actions.
#
# As in infix.ne, operators and operands are read as a flat row, which a table of precedences then groups. Prefix
# operators are part of the row, since PRISM's temporal ones bind more loosely than its binary ones.

@preprocessor esmodule
@{% const lexer = { has: () => true }; %}
@lexer lexer

expression -> %begin row %end {% ([{ actions }, row]) => actions.group(row) %}

row -> opening operand {% ([before, item]) => ({ before, item }) %}

# A row that waits for an operand.
opening ->
    null                  {% () => undefined %}
  | opening %prefix       {% ([before, head]) => ({ before, item: { head } }) %}
  | row %infix            {% ([before, head]) => ({ before, item: { head } }) %}
  | row %query row %colon {% ([before, head, middle]) => ({ before, item: { head, middle: head.actions.group(middle) } }) %}

operand ->
    %term               {% ([head]) => head.actions.apply(head, []) %}
  | %open row %close    {% ([open, row, close]) => ({ ...open.actions.group(row), enclosure: [open.first, close.last] }) %}
  | %call values %close {% ([head, rows, close]) => head.actions.apply(head, rows.map(head.actions.group), close) %}
  | %choice cases %esac   {% ([head, rows, close]) => head.actions.apply(head, rows.map(head.actions.group), close) %}

values ->
    row
  | values %comma row {% ([rows, , row]) => [...rows, row] %}

cases ->
    row %colon row %semicolon       {% ([condition, , result]) => [condition, result] %}
  | cases row %colon row %semicolon {% ([rows, condition, , result]) => [...rows, condition, result] %}
