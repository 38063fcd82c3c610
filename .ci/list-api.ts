// Writes the declarations that each subpath exports to docs/api/. With --check it fails if they differ from those there.
// Either way it fails if a name of version 1 is gone.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";

const { exports } = JSON.parse(readFileSync("package.json", "utf8")) as { exports: Record<string, string> };
const entries = Object.entries(exports).filter(([, file]) => file.endsWith(".js")).map(([subpath, file]) => [subpath.slice(2) || "index", file.replace(/js$/, "d.ts")]);
const program = ts.createProgram(entries.map(([, file]) => file), { module: ts.ModuleKind.NodeNext, types: [] });
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

function declarationsOf(symbol: ts.Symbol): string {
  const target = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const texts = (target.declarations ?? []).map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
  return `${texts.join(" ").replace(/^export (declare )?/, "").replace(/\s+/g, " ")}\n`;
}

const promised = JSON.parse(readFileSync("test/fixtures/version-1/names.json", "utf8")) as Record<string, Record<"values" | "types", string[]>>;
for (const name of Object.keys(promised)) if (!entries.some(([each]) => each === name)) throw new Error(`The subpath ${name} of version 1 is gone.`);

mkdirSync("docs/api", { recursive: true });
for (const [name, file] of entries) {
  const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  const gone = Object.values(promised[name] ?? {}).flat().filter((each) => !symbols.some((symbol) => symbol.name === each));
  if (gone.length > 0) throw new Error(`${name} no longer exports ${gone.join(", ")}, which version 1 did.`);
  const listing = symbols.toSorted((a, b) => a.name.localeCompare(b.name, "en")).map(declarationsOf).join("");
  const path = `docs/api/${name}.txt`;
  if (!process.argv.includes("--check")) writeFileSync(path, listing);
  else if (!existsSync(path) || readFileSync(path, "utf8") !== listing) throw new Error(`The API differs from ${path}. If that is meant, run npm run api.`);
}
