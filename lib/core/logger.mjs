// Plain JavaScript, because the web server's own process uses it outside Next.js, where no TypeScript is loaded.
import pino from "pino";
import { describeError } from "./log-errors.mjs";

/** Fields whose text comes from our source code. In any other, only numbers and booleans are logged. */
const WORD_FIELDS = new Set(["channel", "job", "operation", "step"]);

/**
 * @param {Record<string, unknown>} fields
 * @returns {Record<string, unknown>}
 */
function withoutText(fields) {
  const entries = Object.entries(fields).map(([name, value]) => {
    const isPlain = value === undefined || value === null || typeof value === "number" || typeof value === "boolean";
    return [name, isPlain || name === "err" || WORD_FIELDS.has(name) ? value : "[withheld]"];
  });
  return Object.fromEntries(entries);
}

/** @type {import("pino").LoggerOptions} */
const options = {
  level: process.env.LOG_LEVEL || "warn",
  base: null,
  timestamp: pino.stdTimeFunctions.isoTime,
  formatters: { level: (level) => ({ level }), log: withoutText },
  serializers: { err: (error) => describeError(error) },
  hooks: {
    // Without a message of its own, pino would take the error's.
    logMethod([first, message], write) {
      if (typeof first === "string") write.call(this, first);
      else write.call(this, /** @type {object} */ (first), message ?? "failure");
    },
  },
};

// Written at once, so that the last lines before a crash are there, and in order.
export const log = pino(options, pino.destination({ sync: true }));

/**
 * @param {(Error & { code?: string }) | undefined} error
 * @returns {boolean} whether it is Node's word for a client that left while it sent its request
 */
function isHangUp(error) {
  return error?.code === "ECONNRESET" && error.message === "aborted";
}

/**
 * Next.js and Node print a failure with its whole message and every property. From here on, what libraries print and
 * what nobody catches goes through the log.
 * @returns {void}
 */
export function logStrayOutput() {
  const levels = /** @type {const} */ ({ error: "error", warn: "warn", log: "debug", info: "debug", debug: "debug" });
  for (const [method, level] of Object.entries(levels)) {
    /** @type {(...parts: unknown[]) => void} */
    const print = (...parts) => {
      const text = parts.filter((part) => typeof part === "string").join(" ");
      const error = parts.find((part) => part instanceof Error);
      if (!error && text.trim() === "") return;
      // Of plain text little remains, so a stack tells who has printed it.
      log[isHangUp(error) ? "debug" : level]({ err: error ?? new Error(text) }, "output of a library");
    };
    Object.assign(console, { [method]: print });
  }
  // Node would print each as an error, in plain text. A deprecation concerns developers only.
  process.removeAllListeners("warning").on("warning", (err) => {
    log[err.name === "DeprecationWarning" ? "debug" : "warn"]({ err }, "warning of a library");
  });
  process.on("uncaughtException", (err) => {
    log.error({ err }, "uncaught error");
    // Next.js listens too, and keeps its server running.
    if (process.listenerCount("uncaughtException") === 1) process.exit(1);
  });
}
