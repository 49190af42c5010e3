// A page reads with many operations at once. Alone, each would take a connection and three round trips more.
import type { Caller } from "./caller";
import type { Db } from "./database";
import { isOperation } from "./operation";
import { inClub, type ClubContext } from "./tenancy";

type Call<Input, Output> = (caller: Caller, input: Input) => Promise<Output>;
type Step<Input, Output> = (context: ClubContext, input: Input) => Promise<Output>;
export type Reader = <Input extends object, Output>(operation: Call<Input, Output>, input: Input) => Promise<Output>;

interface Read {
  alone(): void;
  /** Gives the function that hands its result over. */
  within(context: ClubContext): Promise<() => void>;
}

const remembered = new WeakMap<Db, Map<string, Promise<unknown>>>();

/** Among reads that share a transaction, looks up once for each key. Anywhere else, every time. */
export function onceAmongReads<Result>(
  { db }: ClubContext,
  key: string,
  lookUp: () => Promise<Result>,
): Promise<Result> {
  const known = remembered.get(db);
  const result = (known?.get(key) as Promise<Result> | undefined) ?? lookUp();
  known?.set(key, result);
  return result;
}

/** Null for what changes something, counts against a limit, or may be meant for another club. */
function asStep<Input extends object, Output>(
  operation: Call<Input, Output>,
  input: Input,
): Step<Input, Output> | null {
  if (!isOperation(operation) || !("within" in operation) || "entityId" in input) return null;
  const { route, rateLimit } = operation.spec;
  return route.method === "GET" && !rateLimit ? (operation.within as Step<Input, Output>) : null;
}

async function runTogether(caller: Caller, clubId: number, reads: Read[]): Promise<void> {
  if (reads.length === 1) return reads[0]?.alone();
  try {
    const deliveries = await inClub(caller, clubId, async (context) => {
      remembered.set(context.db, new Map());
      const done = [];
      for (const read of reads) done.push(await read.within(context));
      return done;
    });
    for (const deliver of deliveries) deliver();
  } catch {
    // Nothing was handed over or committed, so each can meet its own result or error.
    for (const read of reads) read.alone();
  }
}

/** Calls operations for one request. Reads that are asked for in the same moment share a transaction. */
export function readerFor(caller: Caller): Reader {
  const clubId = caller.kind === "user" ? caller.organizationId : null;
  const waiting: Read[] = [];
  return (operation, input) => {
    const step = asStep(operation, input);
    if (!step || clubId === null) return operation(caller, input);
    if (waiting.length === 0) setImmediate(() => void runTogether(caller, clubId, waiting.splice(0)));
    return new Promise((resolve) => {
      waiting.push({
        alone: () => resolve(operation(caller, input)),
        within: (context) => step(context, input).then((result) => () => resolve(result)),
      });
    });
  };
}
