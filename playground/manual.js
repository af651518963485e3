// Renders the README and docs/ as HTML, so that the page can link to a manual wherever it is hosted.
import { copyFile, mkdir, readdir, readFile, writeFile } from "node:fs/promises";
import { posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const ROOT = "..";

/** @param {string} folder Where the manual goes, one level below the playground. */
export async function writeManual(folder) {
  const docs = (await readdir(`${ROOT}/docs`)).filter((name) => /\.(?:md|png)$/.test(name));
  const files = ["README.md", ...docs.map((name) => `docs/${name}`)];
  await mkdir(`${folder}/docs`, { recursive: true });
  for (const file of files) {
    if (file.endsWith(".md")) await writeFile(`${folder}/${asHtml(file)}`, await render(file, files));
    else await copyFile(`${ROOT}/${file}`, `${folder}/${file}`);
  }
}

/** @param {string} path */
function asHtml(path) {
  return path.replace(/\.md(?=#|$)/, ".html");
}

/**
 * A link to a file of the repository that is no part of the manual becomes plain text.
 * @param {string} file
 * @param {string[]} files
 * @returns {Promise<string>}
 */
async function render(file, files) {
  const marked = new Marked(gfmHeadingId(), {
    renderer: {
      link(link) {
        const [path = ""] = link.href.split("#");
        if (path === "" || URL.canParse(path)) return false;
        if (!files.includes(posix.join(posix.dirname(file), path))) return this.parser.parseInline(link.tokens);
        link.href = asHtml(link.href);
        return false;
      },
    },
  });
  const body = await marked.parse(await readFile(`${ROOT}/${file}`, "utf8"));
  const title = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1]?.replace(/<[^>]*>/g, "") ?? file;
  const top = posix.relative(posix.dirname(file), ".") || ".";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${top}/../manual.css">
<nav><a href="${top}/README.html">Manual</a><a href="${top}/../index.html">Playground</a></nav>
<main>${body}</main>
</html>
`;
}
