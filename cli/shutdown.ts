import { progress, reportFailure } from "./bootstrap/output.mjs";

const cleanUps: (() => unknown)[] = [];
const notices: (() => void)[] = [];
let stopping = false;

/** Runs before any clean-up, which may take a while. */
export function beforeShutdown(giveNotice: () => void): void {
  notices.push(giveNotice);
}

/** Clean-ups run in reverse order, when the command is done, has failed or is interrupted. */
export function onShutdown(cleanUp: () => unknown): void {
  cleanUps.push(cleanUp);
}

export function isStopping(): boolean {
  return stopping;
}

/** Only the first call counts: npm passes Ctrl-C on, so the signal arrives twice. */
export async function shutDown(exitCode: number): Promise<void> {
  if (stopping) return;
  stopping = true;
  for (const giveNotice of notices) giveNotice();
  for (let cleanUp = cleanUps.pop(); cleanUp; cleanUp = cleanUps.pop()) {
    await Promise.resolve().then(cleanUp).catch(reportFailure);
  }
  process.exit(exitCode);
}

export function fail(error: unknown): Promise<void> {
  if (!stopping) reportFailure(error);
  return shutDown(1);
}

let isServing = false;

/** For commands that run until they are told to stop, which is then no failure. */
export function untilInterrupted(): Promise<never> {
  isServing = true;
  return new Promise(() => undefined);
}

function interrupt(): void {
  if (!stopping) progress("Stopping");
  void shutDown(isServing ? 0 : 130);
}

export function shutDownWhenInterrupted(): void {
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  // A reader of our output that has gone must not cut the shutdown short.
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  // Whoever kills `npm start` means us, but npm cannot pass `kill -9` on.
  if (process.env.npm_lifecycle_script?.includes("cli/bin.mjs")) {
    const npm = process.ppid;
    setInterval(() => process.ppid !== npm && interrupt(), 200).unref();
  }
}

/** Runs a command, cleans up however it ends, and ends the process. */
export async function runToEnd(command: () => Promise<void>): Promise<void> {
  shutDownWhenInterrupted();
  try {
    await command();
    await shutDown(Number(process.exitCode ?? 0));
  } catch (error) {
    await fail(error);
  }
}
