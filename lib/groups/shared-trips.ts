// Row-level security opens one club at a time, and the figures are Prisma queries of their own domains. So each club
// runs the usual code on a stand-in for a connection, and what all of them ask at one moment travels as one query.
import { AsyncLocalStorage } from "node:async_hooks";
import { EventEmitter } from "node:events";
import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Caller } from "@/lib/core/caller";
import { pool, TRANSACTION_LIMITS } from "@/lib/core/database";
import { found } from "@/lib/core/errors";
import { PrismaClient } from "@/lib/core/generated/client";
import { enterClub, type ClubContext } from "@/lib/core/tenancy";

interface Passenger {
  /** Enters the club. */
  entry: string;
  statement: pg.QueryArrayConfig;
  resolve(result: pg.QueryArrayResult): void;
  reject(error: unknown): void;
}

/** A value as the driver would send it. It is a function of pg that its types leave out. */
const { prepareValue } = (pg as unknown as { utils: { prepareValue(value: unknown): string | null } }).utils;

/** A query of several statements takes no parameters. A quoted literal gets its type the same way as one. */
function withLiterals({ text, values = [] }: pg.QueryArrayConfig): string {
  return text.replace(/\$(\d+)/g, (_placeholder, place: string) => {
    const value = prepareValue(values[Number(place) - 1]);
    return value === null ? "NULL" : pg.escapeLiteral(value);
  });
}

/** One query is one transaction, so the last club's binding ends with it. */
async function travel(passengers: Passenger[]): Promise<void> {
  try {
    const statements = passengers.flatMap(({ entry, statement }) => [entry, withLiterals(statement)]);
    const text = ["SET TRANSACTION READ ONLY", ...statements].join("\n;");
    const reply: unknown = await pool().query({ text, rowMode: "array", types: passengers[0]?.statement.types });
    const [, ...results] = reply as pg.QueryArrayResult[];
    if (results.length !== statements.length) throw new Error("A club's read must be a single statement");
    passengers.forEach(({ resolve }, place) => resolve(found(results[2 * place + 1])));
  } catch (error) {
    for (const { reject } of passengers) reject(error);
  }
}

/** One club's connection. Its first statement enters the club, and is repeated before each later one. */
class Seat extends EventEmitter {
  private entry?: string;

  constructor(private readonly waiting: Passenger[]) {
    super();
  }

  async query(statement: pg.QueryArrayConfig): Promise<Partial<pg.QueryArrayResult>> {
    if (["BEGIN", "COMMIT", "ROLLBACK"].includes(statement.text)) return {};
    const entry = (this.entry ??= withLiterals(statement));
    if (this.waiting.length === 0) setImmediate(() => void travel(this.waiting.splice(0)));
    return new Promise((resolve, reject) => this.waiting.push({ entry, statement, resolve, reject }));
  }

  release(): void {}
}

/** Each call has a queue of its own, so that one group's failure or size is not another's. */
const queue = new AsyncLocalStorage<Passenger[]>();
let client: PrismaClient | undefined;

function createClient(): PrismaClient {
  const seats = Object.assign(new pg.Pool(), { connect: async () => new Seat(found(queue.getStore())) });
  return new PrismaClient({ adapter: new PrismaPg(seats), transactionOptions: TRANSACTION_LIMITS });
}

/** `inClub` for reading in many clubs, with the round trips of one. It checks no permission either. */
export function readInClubs<Result>(
  caller: Caller,
  clubIds: number[],
  read: (context: ClubContext) => Promise<Result>,
): Promise<Result[]> {
  const prisma = (client ??= createClient());
  return queue.run([], () =>
    Promise.all(clubIds.map((id) => prisma.$transaction(async (db) => read(await enterClub(db, caller, id))))),
  );
}
