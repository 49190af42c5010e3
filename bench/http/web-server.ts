import { ok } from "node:assert";
import { fork } from "node:child_process";
import { once } from "node:events";
import { ROOT } from "@/cli/bootstrap/tools.mjs";
import type { WebSettings } from "@/cli/children/web.mjs";
import { freePort } from "@/cli/ports";
import { onShutdown } from "@/cli/shutdown";
import { CLIENT_ADDRESS_HEADER as addressHeader } from "@/lib/core/caller";

const PROGRAM = new URL("../../cli/children/web.mjs", import.meta.url);

export interface WebServer {
  url: string;
  pid: number;
  stop(): Promise<unknown>;
}

/**
 * The production build, on the database that the product is configured for. Unlike an installation's, it is not
 * started again if it ends, which would hide a crash.
 */
export async function startWebServer(): Promise<WebServer> {
  const [host, port] = ["127.0.0.1", await freePort()];
  const url = `http://${host}:${port}`;
  const settings: WebSettings = {
    dev: false,
    host,
    port,
    trustedProxies: 0,
    addressHeader,
    shutdownDelayMs: 0,
    isHttps: false,
  };
  const child = fork(PROGRAM, [JSON.stringify(settings)], {
    env: { ...process.env, MEMBERSHIP_ONE_ROOT: ROOT, NODE_ENV: "production", APP_URL: url, LOG_LEVEL: "error" },
    execArgv: [],
  });
  const ended = once(child, "exit");
  const stop = (): Promise<unknown> => {
    child.kill("SIGTERM");
    return ended;
  };
  onShutdown(stop);
  await Promise.race([once(child, "message"), ended]);
  ok(child.pid && child.connected, "The web server could not start");
  return { url, pid: child.pid, stop };
}
