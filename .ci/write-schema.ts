// Writes scenario.schema.json from the types of the scenario forms, with their doc comments. With --check it fails if that file is out of date.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import ts from "typescript";

type Schema = { properties?: Record<string, Schema>; required?: string[]; [key: string]: unknown };

const files = readdirSync("src/scenario").map((name) => `src/scenario/${name}`);
const program = ts.createProgram([...files, "src/formats/index.ts"], { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] });
const checker = program.getTypeChecker();
const statements = program.getSourceFiles().filter((file) => /src\/(scenario|formats\/tables)\//.test(file.fileName)).flatMap((file) => [...file.statements]);
const types = statements.filter((node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node));
const definitions: Record<string, Schema> = {};

/** The tables of names that stand for each kind of imported value. */
const TABLES: Record<string, string> = { Method: "METHODS", Method3d: "METHODS_3D", Boundary: "BOUNDARIES", Starter: "STARTERS", LossLaw: "LOSS_LAWS", Pulse: "pulsesOf" };

const union = (options: (Schema | undefined)[]): Schema | undefined => {
  const distinct = [...new Set(options.flatMap((each) => (each?.anyOf as Schema[]) ?? each ?? []).map((each) => JSON.stringify(each)))].map((text): Schema => JSON.parse(text));
  const constants = distinct.filter((each) => "const" in each);
  const all = constants.length > 1 ? [{ enum: constants.map((each) => each.const) }, ...distinct.filter((each) => !("const" in each))] : distinct;
  return all.length > 1 ? { anyOf: all } : all[0];
};

function defined(name: string, make: () => Schema | undefined): Schema {
  if (!(name in definitions)) {
    definitions[name] = {};
    definitions[name] = make() ?? { not: {} };
  }
  return { $ref: `#/definitions/${name}` };
}

/** A name, or `{ name, ...options }`, for each factory of a table. */
function named(table: string): Schema | undefined {
  const { initializer } = statements.filter(ts.isVariableStatement).flatMap((node) => [...node.declarationList.declarations]).find(({ name }) => name.getText() === table)!;
  return union(checker.getTypeAtLocation(ts.isArrowFunction(initializer!) ? initializer.body : initializer!).getProperties().flatMap((entry) => {
    const [parameter] = checker.getTypeOfSymbol(entry).getCallSignatures()[0].getParameters();
    const { properties, required = [] } = objectOf(checker.getNonNullableType(checker.getTypeOfSymbol(parameter)));
    const withOptions = { type: "object", additionalProperties: false, properties: { name: { const: entry.name }, ...properties }, required: ["name", ...required] };
    return [required.length === 0 ? { const: entry.name } : undefined, withOptions];
  }));
}

function objectOf(type: ts.Type): Schema {
  const [properties, required]: [Record<string, Schema>, string[]] = [{}, []];
  for (const member of type.getProperties().filter(({ name }) => name !== "signal")) {
    const own = schemaOf(checker.getTypeOfSymbol(member));
    const schema = member.name === "modifiedRefractivity" ? union([own, defined("Refractivity", () => named("REFRACTIVITIES")), { required: ["ranges"], type: "object" }]) : own;
    const description = ts.displayPartsToString(member.getDocumentationComment(checker)).replace(/\s+/g, " ").replace(/\{@link ([^}]*)\}/g, "$1");
    if (schema) properties[member.name] = { ...(description && { description }), ...(schema.$ref ? { allOf: [schema] } : schema) };
    if (schema && !(member.flags & ts.SymbolFlags.Optional)) required.push(member.name);
  }
  return { type: "object", additionalProperties: false, properties, ...(required.length > 0 && { required }) };
}

function tableFile(): Schema {
  const { properties } = objectOf(checker.getTypeAtLocation(types.find(({ name }) => name.text === "CastOptions")!));
  return { type: "object", additionalProperties: false, required: ["file"], properties: { file: { description: "A table, relative to the scenario.", type: "string" }, ...properties } };
}

/** The schema of what JSON can hold of a type, if anything. */
function schemaOf(type: ts.Type): Schema | undefined {
  const name = type.symbol?.name ?? "";
  if (Object.hasOwn(TABLES, name)) return defined(name, () => named(TABLES[name]));
  if (type.isUnion()) return union(type.types.map(schemaOf));
  if (type.isLiteral()) return { const: type.value };
  for (const [flags, kind] of [[ts.TypeFlags.BooleanLike, "boolean"], [ts.TypeFlags.Number, "number"], [ts.TypeFlags.String, "string"]] as const) if (type.flags & flags) return { type: kind };
  if (type.flags & ts.TypeFlags.Unknown) return {};
  if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) || type.getCallSignatures().length > 0) return undefined;
  const element = type.getNumberIndexType();
  if (element) {
    const list = { type: "array", items: schemaOf(element) };
    return type.aliasSymbol?.name === "Rows" ? union([list, defined("TableFile", tableFile)]) : list;
  }
  if (type.getProperties().some((member) => member.flags & ts.SymbolFlags.Method && !(member.flags & ts.SymbolFlags.Optional))) return undefined;
  const isPlainInterface = type.isClassOrInterface() && !type.typeParameters;
  return isPlainInterface ? defined(name, () => objectOf(type)) : objectOf(type);
}

const forms = types.filter(({ name }) => /.Scenario$/.test(name.text)).map((node) => schemaOf(checker.getTypeAtLocation(node)));
const schema = { $schema: "http://json-schema.org/draft-07/schema#", title: "A wavemarch scenario", ...union(forms) };
const lines = Object.keys(definitions).sort().map((name) => `${JSON.stringify(name)}:${JSON.stringify(definitions[name])}`);
const text = `${JSON.stringify(schema).slice(0, -1)},"definitions":{\n${lines.join(",\n")}\n}}\n`;
if (!process.argv.includes("--check")) writeFileSync("scenario.schema.json", text);
else if (readFileSync("scenario.schema.json", "utf8") !== text) throw new Error("scenario.schema.json is out of date: run npm run api");
