import js from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config({
  files: ["page/**/*.ts", "tests/**/*.ts"],
  extends: [js.configs.recommended, typescript.configs.recommendedTypeChecked],
  languageOptions: { parserOptions: { projectService: true } },
  rules: {
    "@typescript-eslint/no-floating-promises": [
      "error",
      { allowForKnownSafeCalls: [{ from: "package", package: "node:test", name: "test" }] },
    ],
    "no-restricted-properties": [
      "error",
      ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
        property,
        message: "A program's output and a link's contents must stay text.",
      })),
    ],
  },
}, { ignores: ["dist", "engine"] });
