import type { ForkOptions } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { SetupError } from "@/lib/core/config";
import { keyFor } from "@/lib/core/secrets";
import { ALL_PROGRAMS, fileOf } from "./bootstrap/programs.mjs";
import { filesIn } from "./bootstrap/staleness.mjs";
import { PACKAGED_WEB, ROOT } from "./bootstrap/tools.mjs";

const BUILD = ".next";
const NEEDED = /^(server\/|static\/|BUILD_ID$|[^/]+\.json$)/;
const FOR_TOOLS = /\.(map|nft\.json)$/;
const TEXT = /\.(js|json)$/;

function readJson<Content>(...file: string[]): Content {
  return JSON.parse(readFileSync(path.join(...file), "utf8")) as Content;
}

/**
 * The build loads each external package through a link in .next/node_modules, named like `pg-587764f78a6c7a9c`. A
 * tarball carries no links, so the package loads them by their own names, wherever npm has put them.
 */
function externalPackages(): [alias: string, name: string][] {
  const { dependencies } = readJson<{ dependencies: Record<string, string> }>("package.json");
  const links = path.join(BUILD, "node_modules");
  return filesIn(links).map((link) => {
    const alias = path.relative(links, link);
    const name = alias.replace(/-[0-9a-f]{16}$/, "");
    if (!dependencies[name]) throw new SetupError(`The build loads "${name}". Add it to dependencies in package.json.`);
    return [alias, name];
  });
}

/** Next.js draws these for each build, and everyone with the package could read them. */
function keysOfBuild(): string[] {
  const { preview } = readJson<{ preview: Record<string, string> }>(BUILD, "prerender-manifest.json");
  const { encryptionKey } = readJson<{ encryptionKey: string }>(BUILD, "server/server-reference-manifest.json");
  return [...Object.values(preview), encryptionKey];
}

/** Copies what a server needs of the build, and the compiled programs, without anything that belongs to this machine. */
export function packageBuild(): void {
  const replacements: [string, string][] = [
    ...externalPackages(),
    ...keysOfBuild().map((key): [string, string] => [key, "0".repeat(key.length)]),
    [JSON.stringify(ROOT), '"."'],
  ];
  const portable = (text: string): string => replacements.reduce((result, pair) => result.replaceAll(...pair), text);

  rmSync(PACKAGED_WEB, { recursive: true, force: true });
  for (const file of filesIn(BUILD)) {
    if (!NEEDED.test(path.relative(BUILD, file)) || FOR_TOOLS.test(file)) continue;
    const copy = path.join(PACKAGED_WEB, file);
    mkdirSync(path.dirname(copy), { recursive: true });
    writeFileSync(copy, TEXT.test(file) ? portable(readFileSync(file, "utf8")) : readFileSync(file));
  }
  for (const program of ALL_PROGRAMS) cpSync(fileOf(program), fileOf(program, PACKAGED_WEB));
}

/** Runs the web server on that copy as Next.js's standalone server does: with the settings that the build recorded. */
export function onPackagedBuild(env: NodeJS.ProcessEnv): ForkOptions {
  const { config } = readJson<{ config: { experimental: object } }>(PACKAGED_WEB, BUILD, "required-server-files.json");
  const readOnly = { ...config, experimental: { ...config.experimental, isrFlushToDisk: false } };
  return {
    cwd: PACKAGED_WEB,
    env: {
      ...env,
      __NEXT_PRIVATE_STANDALONE_CONFIG: JSON.stringify(readOnly),
      NEXT_SERVER_ACTIONS_ENCRYPTION_KEY: keyFor("server-actions").toString("base64"),
    },
  };
}
