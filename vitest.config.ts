import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const dist = fileURLToPath(new URL("dist", import.meta.url));

// Tests run the compiled package as Node loads it, since vitest's own loader slows the hot loops several times over.
export default defineConfig({
  resolve: { alias: [{ find: /^wavemarch(\/.+)?$/, replacement: `${dist}$1/index.js` }] },
  test: { include: ["test/**/*.test.ts"], maxWorkers: "100%", testTimeout: 120_000, server: { deps: { external: [/\/dist\//] } } },
});
