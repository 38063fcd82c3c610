// Installs the dependencies if a fresh clone has none, and compiles what has changed.
import { execSync } from "node:child_process";
import { existsSync } from "node:fs";

execSync(existsSync("node_modules/.package-lock.json") ? "npm run -s build" : "npm ci --include=dev --no-audit --no-fund", { stdio: "inherit" });
