import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, existsSync, fstatSync, openSync, readFileSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { SetupError } from "@/lib/core/config";
import { newToken } from "@/lib/core/secrets";
import { commandLineOf, identityOf, readIfPresent, signalIfAlive, tieToThisProcess } from "./bootstrap/processes.mjs";
import { freePort } from "./ports";
import { createCluster, OWNER, SUPERUSER, type Passwords } from "./postgres-cluster";
import { findPrograms } from "./postgres-programs";
import { readOrCreatePrivateFile } from "./private-file";

export interface PostgresAccess {
  /** As the owner of the product's database, who is no superuser. */
  url: string;
  superuserUrl: string;
}

export interface Postgres extends PostgresAccess {
  /** Settles when the server has ended, for whatever reason. */
  ended: Promise<unknown>;
  stop(): Promise<void>;
}

const FAST_SHUTDOWN = "SIGINT";
const POLL_MS = 25;
const ORPHAN_PATIENCE_MS = 60_000;

export function clusterIn(dataDir: string): string {
  return path.join(dataDir, "postgres");
}

function logFileIn(dataDir: string): string {
  return path.join(dataDir, "postgres.log");
}

async function passwordsIn(dataDir: string): Promise<Passwords> {
  const file = path.join(dataDir, "postgres-passwords.json");
  const text = await readOrCreatePrivateFile(file, () => {
    if (existsSync(clusterIn(dataDir))) throw new SetupError(`${file} is missing. Restore it from your backup.`);
    return JSON.stringify({ superuser: newToken(), owner: newToken() });
  });
  return JSON.parse(text) as Passwords;
}

function access(passwords: Passwords, port: number): PostgresAccess {
  const url = (role: string, password: string): string =>
    `postgresql://${role}:${password}@127.0.0.1:${port}/${OWNER}?sslmode=disable`;
  return { url: url(OWNER, passwords.owner), superuserUrl: url(SUPERUSER, passwords.superuser) };
}

function readPidFile(cluster: string): { pid: number; port: number; isReady: boolean } | null {
  const lines = readIfPresent(path.join(cluster, "postmaster.pid"))?.split("\n");
  return lines ? { pid: Number(lines[0]), port: Number(lines[3]), isReady: lines[7]?.trim() === "ready" } : null;
}

/** On the server's command line. It tells our server from a process with a reused id, and from a copied folder's. */
function markOf(cluster: string): string {
  const { dev, ino } = statSync(cluster, { bigint: true });
  return `--cluster_name=membership-one-${dev}-${ino}-db`;
}

/** Ends a server that a killed start left behind, and removes a pid file that names no server of this cluster. */
async function clearRemains(cluster: string): Promise<void> {
  const left = readPidFile(cluster);
  if (!left) return;
  const commandLine = left.pid > 0 ? commandLineOf(left.pid) : "";
  if (commandLine === null) return;
  if (commandLine.includes(markOf(cluster))) {
    signalIfAlive(left.pid, FAST_SHUTDOWN);
    for (let waited = 0; identityOf(left.pid); waited += POLL_MS) {
      if (waited > ORPHAN_PATIENCE_MS)
        throw new SetupError(`An earlier PostgreSQL (process ${left.pid}) does not stop.`);
      await sleep(POLL_MS);
    }
  }
  rmSync(path.join(cluster, "postmaster.pid"), { force: true });
}

function complaintIn(log: string): string {
  return /(?:FATAL|PANIC): +(.*)/.exec(log)?.[1] ?? (log.trim().split("\n")[0] || "no reason given");
}

/**
 * Starts the embedded server on loopback (at a free port by default), creating its cluster in `dataDir` if needed. The caller must be
 * the only user of that folder. `durable: false` trades crash safety for speed, for data that is thrown away.
 */
export async function startPostgres(
  dataDir: string,
  { durable = true, port: wantedPort }: { durable?: boolean; port?: number } = {},
): Promise<Postgres> {
  const cluster = clusterIn(dataDir);
  const programs = await findPrograms(cluster);
  const passwords = await passwordsIn(dataDir);
  if (!existsSync(cluster)) await createCluster(programs, cluster, passwords, durable);
  await clearRemains(cluster);

  const port = wantedPort ?? (await freePort());
  const settings = [
    markOf(cluster),
    `--port=${port}`,
    "--listen_addresses=127.0.0.1",
    "--unix_socket_directories=",
    // Failed statements, their errors and the details hold members' data. `log` ranks above `error`, below `fatal`.
    "--log_min_messages=log",
    ...["--log_min_error_statement=panic", "--log_error_verbosity=terse", "--log_checkpoints=off"],
    ...(durable ? [] : ["--fsync=off", "--full_page_writes=off"]),
  ];
  const log = openSync(logFileIn(dataDir), "a", 0o600);
  const logStart = fstatSync(log).size;
  // Detached, so that Ctrl-C does not take the database away from work that is still finishing.
  const server = spawn(programs.path("postgres"), settings, {
    ...programs.options(cluster),
    detached: true,
    stdio: ["ignore", log, log],
  });
  closeSync(log);
  await once(server, "spawn");
  tieToThisProcess(server, FAST_SHUTDOWN);
  const ended = once(server, "exit");
  const isRunning = (): boolean => server.exitCode === null && server.signalCode === null;

  while (!readPidFile(cluster)?.isReady) {
    if (!isRunning()) {
      const cause = complaintIn(readFileSync(logFileIn(dataDir)).subarray(logStart).toString());
      throw new SetupError(
        `PostgreSQL did not start: ${cause.replace("/proc/self/cwd", cluster)} (see ${logFileIn(dataDir)}).`,
      );
    }
    await sleep(POLL_MS);
  }
  return {
    ...access(passwords, port),
    ended,
    async stop() {
      server.kill(FAST_SHUTDOWN);
      await ended;
    },
  };
}

async function endOf(pid: number): Promise<void> {
  while (identityOf(pid)) await sleep(1000, undefined, { ref: false });
}

/** The server that another process runs on `dataDir`, if it is ready. */
export async function findRunningPostgres(dataDir: string): Promise<Omit<Postgres, "stop"> | null> {
  const cluster = clusterIn(dataDir);
  const running = readPidFile(cluster);
  if (!running?.isReady || !commandLineOf(running.pid)?.includes(markOf(cluster))) return null;
  return { ...access(await passwordsIn(dataDir), running.port), ended: endOf(running.pid) };
}
