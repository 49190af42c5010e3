import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { availableParallelism, cpus, tmpdir, totalmem } from "node:os";
import path from "node:path";
import { progress } from "@/cli/bootstrap/output.mjs";
import { START_FOLDER } from "@/cli/bootstrap/tools.mjs";
import { buildWhenStale } from "@/cli/build";
import { startPostgres, type PostgresAccess } from "@/cli/postgres";
import { readOrCreatePrivateFile } from "@/cli/private-file";
import { fail, onShutdown, shutDown, shutDownWhenInterrupted } from "@/cli/shutdown";
import { configure, SetupError } from "@/lib/core/config";
import { closeDatabase } from "@/lib/core/database";
import { newToken } from "@/lib/core/secrets";
import { benchBilling } from "./billing";
import { benchCash360 } from "./cash360";
import { provideClub, sizesOf } from "./clubs/provide";
import { administer, dropSql, SCRATCH } from "./databases";
import { benchRequests } from "./http/requests";
import { benchImport } from "./import";
import { timed, whole } from "./measure";
import { readOptions, type Options } from "./options";

interface Part {
  /** Prints its figures and returns whether they meet their targets. */
  run(server: PostgresAccess, options: Options): Promise<boolean>;
  /** How many of the clubs it needs, the small one first. */
  clubs: number;
  needsBuild: boolean;
}

const PARTS: Record<string, Part> = {
  billing: { run: benchBilling, clubs: 2, needsBuild: true },
  http: { run: benchRequests, clubs: 2, needsBuild: true },
  cash360: { run: benchCash360, clubs: 1, needsBuild: false },
  import: { run: benchImport, clubs: 0, needsBuild: false },
};

function partNamed(name: string): Part & { name: string } {
  const part = Object.hasOwn(PARTS, name) ? PARTS[name] : undefined;
  if (!part) throw new SetupError(`--only takes one or more of ${Object.keys(PARTS).join()}.`);
  return { ...part, name };
}

/** The clubs are built without `fsync`, and measured with it. */
async function startWithClubs(folder: string, sizes: number[]): Promise<PostgresAccess> {
  await mkdir(folder, { recursive: true });
  configure({ SECRET_KEY: await readOrCreatePrivateFile(path.join(folder, "secret-key"), newToken) });
  const builder = await startPostgres(folder, { durable: false });
  onShutdown(builder.stop);
  onShutdown(closeDatabase);
  const seconds = await timed(async () => {
    for (const members of sizes) await provideClub(builder, members);
  });
  progress(`Ready after ${whole(seconds)} s`);
  await closeDatabase();
  await builder.stop();
  const server = await startPostgres(folder);
  onShutdown(server.stop);
  onShutdown(() => administer(server, ...SCRATCH.map(dropSql)));
  return server;
}

async function main(): Promise<boolean> {
  const options = readOptions();
  const parts = (options.only?.split(",") ?? Object.keys(PARTS)).map(partNamed);
  const memory = Math.round(totalmem() / 2 ** 30);
  progress(`${availableParallelism()} cores (${cpus()[0]?.model}), ${memory} GiB, Node ${process.versions.node}`);
  if (parts.some((part) => part.needsBuild)) await buildWhenStale();
  const folder = await mkdtemp(path.join(tmpdir(), "membership-one-bench-"));
  onShutdown(() => rm(folder, { recursive: true, force: true }));
  configure({ DATA_DIR: folder });
  const sizes = sizesOf(options).slice(0, Math.max(...parts.map((part) => part.clubs)));
  const server = await startWithClubs(options.keep ? path.resolve(START_FOLDER, options.keep) : folder, sizes);
  const results: boolean[] = [];
  for (const { name, run } of parts) {
    const seconds = await timed(async () => results.push(await run(server, options)));
    progress(`The part "${name}" took ${whole(seconds)} s`);
  }
  return results.every(Boolean);
}

shutDownWhenInterrupted();
await main().then((isMet) => shutDown(isMet ? 0 : 1), fail);
