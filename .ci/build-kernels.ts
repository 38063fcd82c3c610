// Compiles each AssemblyScript kernel (name.as.ts) to WebAssembly and embeds it in name.wasm.ts beside it.
// With --check it writes nothing, and fails if an embedded kernel is out of date.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import asc from "assemblyscript/asc";

const flags = "-O3 --converge --noAssert --enable simd --runtime stub --importMemory --initialMemory 1".split(" ");

async function compile(source: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error } = await asc.main([source, "--outFile", "kernel.wasm", ...flags], {
    stderr: process.stderr,
    writeFile: (_name, contents) => void (binary = contents as Uint8Array),
  });
  if (error || !binary) throw error ?? new Error(`${source} gave no binary`);
  return binary;
}

for (const name of readdirSync("src", { recursive: true, encoding: "utf8" }).filter((each) => each.endsWith(".as.ts"))) {
  const source = join("src", name);
  const target = source.replace(/\.as\.ts$/, ".wasm.ts");
  const base64 = Buffer.from(await compile(source)).toString("base64");
  const text = `// Generated from ${basename(source)} by \`npm run kernels\`.\nexport const binary: string =\n  "${base64}";\n`;
  if (!process.argv.includes("--check")) writeFileSync(target, text);
  else if (!existsSync(target) || readFileSync(target, "utf8") !== text) throw new Error(`${target} is out of date: run npm run kernels`);
}
