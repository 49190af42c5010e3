import { z } from "zod";
import { admit, authorize, authorizeSomewhere, forbidden } from "./authorize";
import type { Caller, UserCaller } from "./caller";
import { AppError, invalidField, invalidInput } from "./errors";
import { entityId } from "./fields";
import type { Page } from "./paging";
import type { Permission } from "./permissions";
import type { MessageKey, Translate } from "./phrases";
import type { RateLimit } from "./rate-limit";
import { inClub, withoutTransaction, type ClubContext, type ClubScope } from "./tenancy";
import { checkInput } from "./validation";

/** PUBLIC: anyone. SIGNED_IN: any login (in a club operation: with any role there). SYSTEM: the product itself. */
export type Access = Permission | "PUBLIC" | "SIGNED_IN" | "SYSTEM";

export interface Route {
  method: "GET" | "POST" | "PUT" | "DELETE";
  /** `{name}` parts become input fields, as do the query string and the JSON body. */
  path: `/api/${string}`;
  /** Further paths that lead to the same operation. */
  aliases?: `/api/${string}`[];
  /** Further methods that do. */
  alsoBy?: "GET"[];
  status?: 201 | 204;
  /** Input fields of a POST or PUT that the API documents in the query string. */
  query?: string[];
  /** Takes a multipart request with a `file` of up to this size. */
  uploadMegabytes?: number;
  /** Answers with a file of this media type; the output is `downloadOut`. */
  download?: string;
  /** Fields of the reply that are never stored: a replay under the same Idempotency-Key has null in their place. */
  shownOnce?: string[];
  /** Replaces the JSON reader, for callers whose exact bytes and headers matter. */
  readInput?: (request: Request, body: string) => object;
}

export interface CsvColumn<Row> {
  header: MessageKey;
  /** Text columns are guarded against spreadsheet formulas; `money` takes euros and `date` an ISO date. */
  type?: "money" | "date";
  value(row: Row, translate: Translate): string | number | null;
}

export interface OperationSpec<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  /** `domain.verb`; the part before the dot groups the API documentation. */
  name: `${string}.${string}`;
  summary: string;
  description?: string;
  route: Route;
  permission: Access;
  /** A device key of the club may call it too. Club operations only. */
  openToDevices?: true;
  input: Input;
  output: Output;
  /** A valid input. It is shown in the API documentation and drives the permission test. */
  example: z.input<Input>;
  /** Per client address. */
  rateLimit?: RateLimit;
  /** Makes a paged list exportable with `?format=csv`. */
  csv?: z.output<Output> extends Page<infer Row> ? CsvColumn<Row>[] : never;
}

export interface Operation<Input extends z.ZodType = z.ZodType, Output extends z.ZodType = z.ZodType> {
  (caller: Caller, input: z.input<Input> & { entityId?: number | string }): Promise<z.output<Output>>;
  spec: OperationSpec<Input, Output>;
  scope: "club" | "installation";
}

export interface ClubOperation<Input extends z.ZodType, Output extends z.ZodType> extends Operation<Input, Output> {
  /** Runs it as one step of a transaction that is open already, with the same checks. */
  within(context: ClubContext, input: z.input<Input>): Promise<z.output<Output>>;
}

/** An operation as the HTTP layer, the documentation and the permission test see it. */
export interface AnyOperation {
  (caller: Caller, input: never): Promise<unknown>;
  spec: Omit<OperationSpec, "csv"> & { csv?: CsvColumn<never>[] };
  scope: "club" | "installation";
}

type Definition<Input extends z.ZodType, Output extends z.ZodType, Context, Later = never> = OperationSpec<
  Input,
  Output
> & {
  run(input: z.output<Input>, context: Context): Promise<z.output<Output> | Later>;
};

export function isOperation(value: unknown): value is AnyOperation {
  return typeof value === "function" && "spec" in value;
}

/** For input that comes from outside and has no type yet. The operation checks it. */
export function invoke(operation: AnyOperation, caller: Caller, input: unknown): Promise<unknown> {
  return operation(caller, input as never);
}

export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const checked = checkInput(schema, input);
  if (checked.problems) throw invalidInput(checked.problems);
  return checked.value;
}

const clubChoice = z.object({ entityId });

function chooseClub(caller: Caller, input: unknown): number {
  const chosen = parse(clubChoice, input).entityId ?? caller.organizationId;
  if (chosen === null) throw invalidField("entityId", "errors.chooseOrganization");
  return chosen;
}

/** For an operation that needs a second permission for some inputs. */
export function requirePermission({ permissions }: Pick<ClubScope, "permissions">, permission: Permission): void {
  if (!permissions.includes(permission)) throw forbidden();
}

function define<Input extends z.ZodType, Output extends z.ZodType>(
  scope: Operation["scope"],
  spec: OperationSpec<Input, Output>,
  perform: (caller: Caller, input: unknown) => Promise<z.output<Output>>,
): Operation<Input, Output> {
  const operation = async (caller: Caller, input: unknown): Promise<z.output<Output>> => {
    await admit(spec, caller);
    return perform(caller, input);
  };
  return Object.assign(operation, { spec, scope });
}

// Results pass through their schema, which drops every field that it does not name.

/** What `run` returns in place of a result that needs another club. It is called once the transaction has ended. */
type Sequel<Output extends z.ZodType> = (scope: ClubScope) => Promise<z.output<Output>>;

function isSequel<Output extends z.ZodType>(outcome: z.output<Output> | Sequel<Output>): outcome is Sequel<Output> {
  return typeof outcome === "function";
}

/** A sequel that fails frees its Idempotency-Key, so the repeat would write again what had been committed before it. */
async function requireNothingWritten({ db }: ClubContext, name: string): Promise<void> {
  const writes = await db.$queryRaw<unknown[]>`SELECT 1 WHERE pg_current_xact_id_if_assigned() IS NOT NULL`;
  if (writes.length > 0) throw new Error(`${name} must not write or lock rows before it returns a function`);
}

/** Work in one club and one database transaction: all of it happens, or none. */
export function clubOperation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Definition<Input, Output, ClubContext, Sequel<NoInfer<Output>>>,
): ClubOperation<Input, Output> {
  async function perform(context: ClubContext, input: unknown): Promise<z.output<Output> | Sequel<Output>> {
    authorize(definition.permission, context);
    const outcome = await definition.run(parse(definition.input, input), context);
    return isSequel<Output>(outcome) ? outcome : definition.output.parse(outcome);
  }
  async function within(context: ClubContext, input: z.input<Input>): Promise<z.output<Output>> {
    if (context.caller.kind !== "partner" || definition.permission === "SYSTEM")
      await admit(definition, context.caller);
    const outcome = await perform(context, input);
    if (isSequel<Output>(outcome)) throw new Error(`${definition.name} cannot reach another club from a transaction`);
    return outcome;
  }
  const operation = define("club", definition, async (caller, input) => {
    const { outcome, scope } = await inClub(caller, chooseClub(caller, input), async (context) => {
      const outcome = await perform(context, input);
      if (isSequel<Output>(outcome)) await requireNothingWritten(context, definition.name);
      return { outcome, scope: withoutTransaction(context) };
    });
    return isSequel<Output>(outcome) ? definition.output.parse(await outcome(scope)) : outcome;
  });
  return Object.assign(operation, { within });
}

/** Long work in one club, which opens its own short transactions with `transact`. */
export function clubProcess<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Definition<Input, Output, ClubScope>,
): Operation<Input, Output> {
  return define("club", definition, async (caller, input) => {
    const scope = await inClub(caller, chooseClub(caller, input), async (context) => withoutTransaction(context));
    authorize(definition.permission, scope);
    return definition.output.parse(await definition.run(parse(definition.input, input), scope));
  });
}

/**
 * Work that belongs to no single club: sign-in, webhooks, the scheduler, the platform. A named permission means that
 * the caller holds it somewhere; the operation must then keep to the organizations where they do.
 */
export function installationOperation<Input extends z.ZodType, Output extends z.ZodType>(
  definition: Definition<Input, Output, { caller: Caller }>,
): Operation<Input, Output> {
  const { permission } = definition;
  return define("installation", definition, async (caller, input) => {
    const isNamed = permission !== "PUBLIC" && permission !== "SIGNED_IN" && permission !== "SYSTEM";
    if (isNamed && caller.kind === "user" && !caller.systemAdmin) authorizeSomewhere(permission, caller);
    return definition.output.parse(await definition.run(parse(definition.input, input), { caller }));
  });
}

export function signedInUser(caller: Caller): UserCaller {
  if (caller.kind !== "user") throw new AppError("UNAUTHORIZED", { key: "errors.unauthorized" });
  return caller;
}
