// A loader that reads TypeScript module by module takes seconds. So what every start runs is compiled into one file each.
import { existsSync, mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { readIfPresent } from "./processes.mjs";
import { hashOf, unlessDone } from "./staleness.mjs";
import { CACHE, IS_PACKAGE, PACKAGED_WEB, ROOT } from "./tools.mjs";

const runs = (/** @type {string} */ name) => `import { runToEnd } from "./cli/shutdown";
  export default (args) => runToEnd(async () => (await import("./cli/commands/${name}")).run(args));`;

/** Each program's first lines. */
const PROGRAMS = {
  "commands/start": runs("start"),
  "commands/demo": runs("demo"),
  "commands/worker": runs("worker"),
  "children/worker": 'import "./cli/children/worker";',
};

/** @typedef {keyof typeof PROGRAMS} Program */

export const ALL_PROGRAMS = /** @type {Program[]} */ (Object.keys(PROGRAMS));

/**
 * @param {Program} program
 * @param {string} [folder] directly in ROOT, as the compiled code expects
 * @returns {string}
 */
export function fileOf(program, folder = IS_PACKAGE ? PACKAGED_WEB : CACHE) {
  return path.join(folder, "cli", `${program}.mjs`);
}

const OWN_URL = /\bimport\.meta\.url\b/g;

/**
 * A module that finds files from its own place keeps that place.
 * @type {import("esbuild").Plugin}
 */
const keepPlaces = {
  name: "keep places",
  setup(build) {
    const wayTo = (/** @type {string} */ file) => `../../../${path.relative(ROOT, file)}`;
    // The process has loaded these already, and what they noted then must hold.
    build.onResolve({ filter: /^\.[./]*\/bootstrap\// }, ({ path: name, resolveDir }) => ({
      path: wayTo(path.resolve(resolveDir, name)),
      external: true,
    }));
    build.onLoad({ filter: /\.(ts|mjs)$/ }, ({ path: file }) => {
      const place = JSON.stringify(wayTo(file));
      const contents = readFileSync(file, "utf8").replace(OWN_URL, (url) => `new URL(${place}, ${url}).href`);
      return { loader: "ts", contents };
    });
  },
};

/**
 * @param {Program} program
 * @returns {Promise<{ code: string, sources: string[] }>}
 */
async function compile(program) {
  const { build, stop } = await import("esbuild");
  const { outputFiles, metafile } = await build({
    stdin: { contents: PROGRAMS[program], resolveDir: ROOT },
    absWorkingDir: ROOT,
    outfile: fileOf(program),
    bundle: true,
    packages: "external",
    platform: "node",
    format: "esm",
    target: "node20",
    keepNames: true,
    sourcemap: "inline",
    sourcesContent: false,
    plugins: [keepPlaces],
    metafile: true,
    write: false,
    logLevel: "silent",
  }).finally(stop);
  const modules = Object.keys(metafile.inputs).filter((file) => file !== "<stdin>");
  const sources = [...modules, "cli/bootstrap/programs.mjs", "package-lock.json", "tsconfig.json"];
  return { code: outputFiles.map(({ text }) => text).join(""), sources };
}

/**
 * Compiles the program unless its sources are unchanged. An installed package has it ready-made.
 * @param {Program} program
 * @returns {Promise<string>} its file
 */
export async function compiled(program) {
  const file = fileOf(program);
  const stampFile = `${file}.sources`;
  const isFresh = () => {
    const [hash, ...sources] = readIfPresent(stampFile)?.split("\n") ?? [];
    return [file, ...sources].every(existsSync) && hash === hashOf(sources);
  };
  if (IS_PACKAGE) return file;
  await unlessDone("compile", isFresh, async () => {
    const began = Date.now();
    const { code, sources } = await compile(program);
    mkdirSync(path.dirname(file), { recursive: true });
    // Another installation may be loading the file just now.
    writeFileSync(`${file}.new`, code);
    renameSync(`${file}.new`, file);
    const wasEdited = (/** @type {string} */ source) => statSync(source).mtimeMs >= began;
    writeFileSync(stampFile, sources.some(wasEdited) ? "" : [hashOf(sources), ...sources].join("\n"));
  });
  return file;
}
