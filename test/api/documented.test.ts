import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "../support/commands.js";

test("every function, option and result of the library is documented in its type", () => {
  const entry = join(ROOT, "dist/types/index.d.ts");
  const program = ts.createProgram([entry], { module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] });
  const checker = program.getTypeChecker();
  const isBare = (symbol) => symbol.getDocumentationComment(checker).length === 0;
  const isOurs = (symbol) => !program.isSourceFileDefaultLibrary(symbol.declarations[0].getSourceFile());
  const bare = new Set();
  let members = 0;
  for (const alias of checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)))) {
    const symbol = checker.getAliasedSymbol(alias);
    const isFunction = symbol.flags & ts.SymbolFlags.Function;
    if (isFunction && isBare(symbol)) bare.add(symbol.name);
    const types = isFunction
      ? checker
          .getTypeOfSymbol(symbol)
          .getCallSignatures()
          .flatMap((own) => [own.getReturnType(), ...own.parameters.map((p) => checker.getTypeOfSymbol(p))])
      : [checker.getDeclaredTypeOfSymbol(symbol)];
    for (const member of types.flatMap((type) => type.getNonNullableType().getProperties())) {
      if (!member.declarations || !isOurs(member) || (symbol.name.endsWith("Error") && member.name === "name"))
        continue;
      members++;
      if (isBare(member)) bare.add(`${member.declarations[0].parent.name?.text ?? symbol.name}.${member.name}`);
    }
  }
  expect([...bare]).toEqual([]);
  expect(members).toBeGreaterThan(200);
});
