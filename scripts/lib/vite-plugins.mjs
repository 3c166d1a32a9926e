// What the two builds of the page add to Vite's output.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./shell.mjs";

/** @typedef {import("vite").Rollup.OutputBundle} Bundle */

/** @param {string | Uint8Array} content */
const integrity = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;

/** @param {Bundle[string]} file */
const contentOf = (file) => (file.type === "chunk" ? file.code : file.source);

/**
 * The policy goes in the page, since a plain file server sends no headers. Whatever is not named is forbidden.
 * @param {string} html
 * @param {{ script: string, style: string, worker: string, connect: string, font: string }} sources
 */
function withPolicy(html, { script, style, worker, connect, font }) {
  const policy = [
    "default-src 'none'",
    `script-src ${script} 'wasm-unsafe-eval'`,
    `style-src ${style}`,
    `worker-src ${worker}`,
    `connect-src ${connect}`,
    `font-src ${font}`,
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
  return html.replace(
    /<meta charset[^>]*>/,
    (tag) => `${tag}\n    <meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  );
}

/** @param {Bundle} bundle */
function pageOf(bundle) {
  const page = bundle["index.html"];
  if (page?.type !== "asset") throw new Error("The bundle has no index.html.");
  return page;
}

/**
 * Adds the policy, the worksheet's schema, and a service worker that knows every file of this deployment.
 * @returns {import("vite").Plugin}
 */
export function offlineSite() {
  return {
    name: "offline-site",
    apply: "build",
    enforce: "post",
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        const page = pageOf(bundle);
        const self = "'self'";
        page.source = withPolicy(String(page.source), {
          script: self,
          style: self,
          worker: self,
          connect: self,
          font: `${self} data:`,
        });
        const files = Object.values(bundle).map((file) => [
          file === page ? "./" : file.fileName,
          integrity(contentOf(file)),
        ]);
        const deployment = JSON.stringify({ name: integrity(JSON.stringify(files)), files });
        const worker = `self.DEPLOYMENT = ${deployment};\n${readFileSync(join(root, "www/offline.js"), "utf8")}`;
        this.emitFile({ type: "asset", fileName: "offline.js", source: worker });
        const schema = "worksheet.schema.json";
        this.emitFile({ type: "asset", fileName: schema, source: readFileSync(join(root, "pkg", schema)) });
      },
    },
  };
}

/**
 * Folds the script and the styles into the page, and leaves that one file.
 * @returns {import("vite").Plugin}
 */
export function selfContainedFile() {
  return {
    name: "self-contained-file",
    enforce: "post",
    generateBundle: {
      order: "post",
      handler(_, bundle) {
        /** @param {string} extension */
        const joined = (extension) =>
          Object.values(bundle)
            .filter((file) => file.fileName.endsWith(extension))
            .map(contentOf)
            .join("\n");
        // Inside a script element, these would end it or change how the rest is parsed.
        const script = joined(".js").replace(/<(?=\/script|!--)/gi, "\\x3C");
        const style = joined(".css");
        const shell = String(pageOf(bundle).source).replace(/<script.*<\/script>|<link rel="stylesheet".*>/g, "");
        const sources = {
          script: `'${integrity(script)}'`,
          style: `'${integrity(style)}'`,
          worker: "blob:",
          connect: "data:",
          font: "data:",
        };
        const source = withPolicy(shell, sources).replace(
          "</head>",
          () => `<style>${style}</style>\n<script type="module">${script}</script>\n</head>`,
        );
        for (const name of Object.keys(bundle)) delete bundle[name];
        this.emitFile({ type: "asset", fileName: "ratetree.html", source });
      },
    },
  };
}
