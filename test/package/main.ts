// Installs the product from a tarball and from a git URL, as a user would, and does the main job in each.
import assert from "node:assert/strict";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "@/cli/bootstrap/tools.mjs";
import { checkContents, fingerprintOf } from "./contents";
import { doMainJob } from "./main-job";
import { run, startDemo } from "./programs";

const scratch = mkdtempSync(path.join(tmpdir(), "membership-one-package-"));
const report = (step: string) => console.log(`${(performance.now() / 1000).toFixed(0).padStart(4)} s  ${step}`);

function emptyFolder(name: string) {
  mkdirSync(path.join(scratch, name));
  return path.join(scratch, name);
}

async function install(way: string, ...what: string[]) {
  const folder = emptyFolder(way);
  // Without --prefix, npm would install into a project that it finds further up.
  await run(folder, "npm", "install", "--prefix", folder, "--prefer-offline", "--no-audit", "--no-fund", ...what);
  checkContents(path.join(folder, "node_modules/membership-one"));
  report(`${way}: installed`);
  return folder;
}

async function installFromTarball() {
  const name = (await run(ROOT, "npm", "pack", "--silent", "--pack-destination", scratch)).trim();
  // The hardest case: no install script of any dependency runs.
  return install("tarball", "--ignore-scripts", path.join(scratch, name));
}

/** From a repository of the files as they are now, so that changes count before they are committed. */
async function installFromGit() {
  const repository = emptyFolder("repository.git");
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  const git = (...args: string[]) => run(ROOT, "git", "--git-dir", repository, "--work-tree", ROOT, ...author, ...args);
  await run(repository, "git", "init", "--bare");
  await git("add", "--all");
  await git("commit", "--message", "The working tree");
  return install("git", `git+${pathToFileURL(repository)}`);
}

async function useDemo(folder: string, lastName: string) {
  const way = path.basename(folder);
  const installed = path.join(folder, "node_modules/membership-one");
  const before = fingerprintOf(installed);
  const demo = await startDemo(folder);
  try {
    report(`${way}: the demo runs`);
    await doMainJob(demo, lastName);
  } catch (error) {
    console.error(demo.output());
    throw error;
  } finally {
    await demo.stop();
  }
  assert.ok(existsSync(path.join(folder, "data-demo/postgres/PG_VERSION")), "The data is not beside node_modules");
  assert.deepEqual(readdirSync(folder).sort(), ["data-demo", "node_modules", "package-lock.json", "package.json"]);
  assert.deepEqual(fingerprintOf(installed), before, "The demo wrote into the package");
  report(`${way}: signed in, signed a member, billed, collected, loaded a page and a PDF`);
}

async function checkBothWays() {
  const tarball = installFromTarball().then(async (folder) => {
    await useDemo(folder, "Archiv");
    // Unlike the demo, this command loads the package's TypeScript.
    await run(folder, "env", "DATA_DIR=data-demo", "npx", "--no", "membership-one", "verify");
    return folder;
  });
  const git = installFromGit();
  await Promise.allSettled([tarball, git]);
  const [first, second] = await Promise.all([tarball, git]);
  // Making the sample club takes longest, so the second installation opens the first one's, as it would after an update.
  await run(scratch, "cp", "-a", path.join(first, "data-demo"), second);
  await useDemo(second, "Klon");
}

try {
  await checkBothWays();
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 10 });
}
