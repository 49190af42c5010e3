import { setImmediate as giveWay } from "node:timers/promises";

/**
 * Queues a transaction's statements one after another without waiting, so that this process and the database work at
 * the same time. Other requests get their turn in between.
 */
export async function overlap<Step, Result>(
  steps: readonly Step[],
  run: (step: Step) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: unknown[] = [];
  const running: Promise<unknown>[] = [];
  for (const [place, step] of steps.entries()) {
    // Prisma answers statements that it is given in one moment only all together.
    if (place > 0) await giveWay();
    running.push(
      run(step).then(
        (result) => (results[place] = result),
        (error: unknown) => failures.push(error),
      ),
    );
  }
  // None may still be under way when the caller rolls back. The first failure is the cause of the others.
  await Promise.all(running);
  if (failures.length > 0) throw failures[0];
  return results;
}
