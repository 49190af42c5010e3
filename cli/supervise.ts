import { fork, type ChildProcess, type ForkOptions } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { CLIENT_ADDRESS_HEADER } from "@/lib/core/caller";
import { config, SetupError } from "@/lib/core/config";
import { compiled } from "./bootstrap/programs.mjs";
import { IS_PACKAGE, ROOT } from "./bootstrap/tools.mjs";
import type { WebSettings } from "./children/web.mjs";
import { onPackagedBuild } from "./packaged-web";
import { beforeShutdown, isStopping, onShutdown } from "./shutdown";

const FIRST_PAUSE_MS = 500;
const LONGEST_PAUSE_MS = 30_000;
/** On top of the time that a call to a provider may take: cutting one off leaves its outcome unknown. */
const GRACE_MS = 10_000;

interface Running {
  child: ChildProcess;
  /** With its exit code or signal. */
  ended: Promise<string>;
}

function launch(file: string | URL, args: string[], options: ForkOptions): Running {
  const child = fork(file, args, options);
  const ended = new Promise<string>((resolve) => {
    child.once("exit", (code, signal) => resolve(signal ?? `exit code ${code}`));
    child.on("error", (error) => resolve(error.message));
  });
  return { child, ended };
}

async function stop({ child, ended }: Running): Promise<void> {
  child.kill("SIGTERM");
  const { PROVIDER_TIMEOUT_MS, SHUTDOWN_DELAY_MS } = config();
  const deadline = setTimeout(() => child.kill("SIGKILL"), SHUTDOWN_DELAY_MS + PROVIDER_TIMEOUT_MS + GRACE_MS);
  await ended;
  clearTimeout(deadline);
}

/** Resolves when the child is ready. From then on it is started again whenever it ends, ever more slowly if it must. */
async function supervise(label: string, start: () => Running): Promise<void> {
  let running = start();
  // A child that has just ended needs no notice, so a failure to send it is ignored.
  beforeShutdown(() => running.child.send("stopping", () => undefined));
  onShutdown(() => stop(running));
  await new Promise((resolve, reject) => {
    running.child.once("message", resolve);
    void running.ended.then((how) => reject(new SetupError(`The ${label} could not start (${how}).`)));
  });

  const keepAlive = async (): Promise<void> => {
    for (let pause = FIRST_PAUSE_MS; ; pause = Math.min(pause * 2, LONGEST_PAUSE_MS)) {
      const since = performance.now();
      const how = await running.ended;
      if (performance.now() - since > LONGEST_PAUSE_MS) pause = FIRST_PAUSE_MS;
      await sleep(pause);
      if (isStopping()) return;
      console.error(`The ${label} has ended (${how}). Starting it again.`);
      running = start();
    }
  };
  void keepAlive();
}

export function superviseWebServer({ dev }: { dev: boolean }): Promise<void> {
  const { APP_URL, HOST, PORT, TRUSTED_PROXIES, SHUTDOWN_DELAY_MS } = config();
  const settings: WebSettings = {
    dev,
    host: HOST,
    port: PORT,
    trustedProxies: TRUSTED_PROXIES,
    addressHeader: CLIENT_ADDRESS_HEADER,
    shutdownDelayMs: SHUTDOWN_DELAY_MS,
    isHttps: APP_URL.startsWith("https:"),
  };
  const env = { ...process.env, MEMBERSHIP_ONE_ROOT: ROOT, NODE_ENV: dev ? "development" : "production" } as const;
  const options = IS_PACKAGE ? onPackagedBuild(env) : { env };
  const file = new URL("./children/web.mjs", import.meta.url);
  return supervise("web server", () => launch(file, [JSON.stringify(settings)], { ...options, execArgv: [] }));
}

export async function superviseWorker(): Promise<void> {
  const file = await compiled("children/worker");
  await supervise("worker", () => launch(file, [], { execArgv: ["--enable-source-maps"] }));
}
