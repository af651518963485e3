// Writes dist/ from page/, the engine's modules and the manual. Every URL in the result is relative.
import { copyFile, rm } from "node:fs/promises";
import { build } from "esbuild";
import { writeManual } from "./manual.js";

await rm("dist", { recursive: true, force: true });
await build({
  entryPoints: { main: "page/main.ts", worker: "page/worker/serve.ts", style: "page/style.css", manual: "page/manual.css" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
});
await copyFile("page/index.html", "dist/index.html");
await writeManual("dist/manual");
for (const name of ["engine.wasm", "python.wasm"]) {
  await copyFile(`engine/pkg/${name}`, `dist/${name}`);
}
