// Type-checks and runs every TypeScript block of the README and the manual, parses every JSON block, and follows every link.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

const folder = "output/docs";
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
const programs: string[] = [];
for (const page of ["README.md", "CONTRIBUTING.md", ...readdirSync("docs").filter((name) => name.endsWith(".md")).map((name) => `docs/${name}`)]) {
  const text = readFileSync(page, "utf8");
  for (const { 1: language, 2: code, index } of text.matchAll(/^```(ts|json)\n([^]*?)^```/gm)) {
    const name = `${basename(page, ".md")}-${text.slice(0, index).split("\n").length}.ts`;
    if (language === "json") JSON.parse(code);
    else writeFileSync(join(folder, programs[programs.push(name) - 1]), code);
  }
  for (const [, target] of text.matchAll(/\]\((?!https?:)([^)#]+)[^)]*\)/g)) if (!existsSync(join(dirname(page), target))) throw new Error(`${page} links to ${target}, which is missing`);
}
const run = (...words: string[]): unknown => execFileSync(words[0], words.slice(1), { cwd: folder, stdio: "inherit" });
run("npx", "tsc", "--ignoreConfig", "--strict", "--skipLibCheck", "--target", "es2023", "--module", "nodenext", "--types", "node", "--rootDir", ".", ...programs);
for (const name of programs) execFileSync(process.execPath, [name.replace(/ts$/, "js")], { cwd: folder, stdio: ["ignore", "ignore", "inherit"] });
console.log(`${programs.length} programs of the manual ran.`);
