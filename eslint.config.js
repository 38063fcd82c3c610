import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist/", "docs/reference/", "output/"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: "error", "no-irregular-whitespace": ["error", { skipRegExps: true }], "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  {
    files: ["src/**/*.ts", "benchmarks/**/*.ts", "examples/**/*.ts", "playground/**/*.ts", ".ci/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  { files: ["src/**/*.ts"], rules: { "no-console": "error", "max-lines": ["error", 350] } },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**", "src/jobs/**"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer"], "no-restricted-imports": ["error", { patterns: ["node:*"] }] },
  },
);
