import { EventEmitter } from "node:events";
import {
  Logger,
  parseCronItems,
  run,
  runOnce,
  type Runner,
  type RunnerOptions,
  type Task,
  type WorkerEvents,
} from "graphile-worker";
import { z } from "zod";
import { systemCaller } from "./caller";
import { pool } from "./database";
import { shareSlots, SLOTS } from "./fair-share";
import type { JobHandler } from "./jobs";
import { log, summarize } from "./log";
import { raiseNotice } from "./notices";
import { hashToken } from "./secrets";
import { watchWorkers } from "./takeover";
import { inClub, transact, withoutTransaction } from "./tenancy";

const envelope = z.object({ organizationId: z.int().nullish(), data: z.unknown().optional() });

function toTask(handler: JobHandler): Task {
  const { name } = handler.job;
  return async (stored, { job }) => {
    const { organizationId, data } = envelope.parse(stored);
    const scope = organizationId
      ? await inClub(systemCaller(organizationId), organizationId, async (context) => withoutTransaction(context))
      : null;
    try {
      await handler.run(data, scope);
    } catch (error) {
      log.warn({ err: error, job: name, organizationId, attempt: job.attempts }, "job failed");
      // The queue stores the error, so it gets the summary only.
      const detail = summarize(error, scope?.club.locale);
      // eslint-disable-next-line preserve-caught-error -- the cause may hold personal data
      if (!scope || job.attempts < job.max_attempts) throw new Error(detail);
      const subject = `${name}:${hashToken(JSON.stringify(data ?? null))}`;
      await transact(scope, (context) =>
        raiseNotice(context, { kind: "JOB_FAILED", subject, detail, job: { name, payload: data } }),
      );
    }
  };
}

function options(handlers: readonly JobHandler[]): RunnerOptions {
  return {
    pgPool: pool(),
    taskList: Object.fromEntries(handlers.map((handler) => [handler.job.name, toTask(handler)])),
    noHandleSignals: true,
    logger: new Logger(() => (_level, message) => log.debug({ err: message }, "output of the job queue")),
  };
}

function endAsCutOff(): void {
  log.error("worker ends, so that its jobs can be taken over");
  process.exit(1);
}

export async function startWorker(handlers: readonly JobHandler[]): Promise<Runner> {
  const parsedCronItems = parseCronItems(
    handlers.flatMap(({ job, schedule }) =>
      schedule ? [{ task: job.name, match: schedule, options: { maxAttempts: 1, backfillPeriod: 0 } }] : [],
    ),
  );
  const events = new EventEmitter() as WorkerEvents;
  const { clubsWithTheirShare: forbiddenFlags, runningJobs } = shareSlots(events);
  const ended = new AbortController();
  events.once("pool:create", ({ workerPool }) => {
    void watchWorkers({ workerId: workerPool.id, runningJobs, onCutOff: endAsCutOff, signal: ended.signal });
  });
  // The queue never recovers from a failure of its first fetch, so that must fail the start.
  const firstFetch = new Promise((resolve, reject) => {
    events.once("job:start", resolve).once("worker:getJob:empty", resolve);
    events.once("worker:getJob:error", ({ error }) => reject(error));
  });
  const [runner] = await Promise.all([
    run({ ...options(handlers), concurrency: SLOTS, parsedCronItems, events, forbiddenFlags }),
    firstFetch,
  ]);
  const stopWatching = (): void => ended.abort();
  runner.promise.then(stopWatching, stopWatching);
  return runner;
}

/** Works off every job that is due, including those that they queue, and returns once their outcomes are stored. */
export function runDueJobs(handlers: readonly JobHandler[]): Promise<void> {
  // The queue waits for its writes of outcomes only when it batches them.
  const preset = { worker: { completeJobBatchDelay: 0, failJobBatchDelay: 0 } };
  return runOnce({ ...options(handlers), concurrency: 1, preset });
}
