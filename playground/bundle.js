// Writes dist/ from page/ and the engine's modules. Every URL in the result is relative.
import { copyFile, rm } from "node:fs/promises";
import { build } from "esbuild";

await rm("dist", { recursive: true, force: true });
await build({
  entryPoints: { main: "page/main.ts", worker: "page/worker/serve.ts", style: "page/style.css" },
  outdir: "dist",
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
});
await copyFile("page/index.html", "dist/index.html");
for (const name of ["engine.wasm", "python.wasm"]) {
  await copyFile(`engine/pkg/${name}`, `dist/${name}`);
}
