// What a browser has to load: the size of two small programs, minified and gzipped, and what must not be in them.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const FORBIDDEN = /^dist\/(fft|formats|plot|scenario|propagators\/(fourier|spectral|wavelet))\/|^node_modules\//;

function check(name: string, contents: string, kilobytes: number): void {
  const { outputFiles, metafile } = buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, minify: true, format: "esm", write: false, metafile: true });
  const size = gzipSync(outputFiles[0].contents).length / 1000;
  const strays = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(([file, { bytesInOutput }]) => bytesInOutput > 0 && FORBIDDEN.test(file));
  console.log(`${name}: ${size.toFixed(1)} kB (at most ${kilobytes})`, ...strays.map(([file]) => `\n  but holds ${file}`));
  if (size > kilobytes || strays.length > 0) process.exitCode = 1;
}

check("one function of wavemarch/pade", 'export { splitStep } from "wavemarch/pade";', 10);
check("the README's example", /```ts\n([^]*?)```/.exec(readFileSync("README.md", "utf8"))![1], 45);
