// An error's message may quote anything: PostgreSQL a value, Prisma its arguments, a provider or a mail server a
// person. No filter knows every name, so the log gets only what is known to be harmless.

/** Of a message, only the part that one of these matches is logged. */
const HARMLESS = [
  /violates (?:unique|check|foreign key|exclusion) constraint "[a-z0-9_]+"/,
  /violates (?:not-null constraint|row-level security policy)/,
  /invalid input (?:syntax for type|value for enum) [a-z_]+/,
  /(?:column|relation) "[a-z0-9_.]+" does not exist/,
  /deadlock detected|could not serialize access|No space left on device|too many (?:clients|connections)/,
  /terminating connection due to administrator command|the database system is (?:starting up|shutting down)/,
  /password authentication failed|not currently accepting connections|Connection terminated(?: unexpectedly)?/,
  /The database did not answer in time|Unable to start a transaction in the given time|expired transaction/,
  /(?:Argument|Unknown argument|Unknown field) `[a-z][A-Za-z]*`/,
  /Cannot (?:read|set) properties of (?:undefined|null)|is not (?:a function|iterable|valid JSON)|Invalid time value/,
  /Cannot find module|Failed to find Server Action|Invalid Server Actions request/,
  /\bE(?:CONN(?:REFUSED|RESET)|NOTFOUND|AI_AGAIN|TIMEDOUT|HOSTUNREACH|NOSPC|ACCES|NOENT)\b/,
  /is not listed in OUTBOUND_ALLOW|aborted due to timeout|\bHTTP [1-5]\d\d\b|\b[Cc]ode [0-7][0-9A-F]{7}\b/,
];

/** As Node, Prisma, PostgreSQL and we write them: ECONNRESET, P2002, 23505, CONFLICT. */
const CODE = /^(?:[A-Z][A-Z_]{1,40}|[A-Z]?\d[A-Z0-9]{3,4})$/;
const FRAME = /^ +at .*:\d+:\d+\)?$/;
const DEEPEST_CAUSE = 3;

/**
 * @typedef {object} Failure what is read of something thrown
 * @property {unknown} [name]
 * @property {unknown} [message]
 * @property {unknown} [code]
 * @property {unknown} [originalCode] PostgreSQL's, in an error of Prisma's
 * @property {unknown} [originalMessage]
 * @property {unknown} [digest] what Next.js shows the user
 * @property {unknown} [stack]
 * @property {unknown} [cause]
 * @property {unknown[]} [errors]
 * @property {{ key?: string }} [phrase]
 * @property {{ driverAdapterError?: { cause?: unknown } }} [meta]
 */

/**
 * @param {unknown} value
 * @param {RegExp} pattern
 * @returns {string | undefined}
 */
function partOf(value, pattern) {
  return typeof value === "string" ? pattern.exec(value)?.[0] : undefined;
}

/**
 * @param {unknown} message
 * @returns {string | undefined}
 */
function harmlessPartOf(message) {
  return HARMLESS.flatMap((pattern) => partOf(message, pattern) ?? []).join("; ") || undefined;
}

/**
 * @param {Failure} failure
 * @returns {string | undefined}
 */
function framesOf({ stack, message }) {
  if (typeof stack !== "string") return undefined;
  const lines = stack.replace(String(message), "").split("\n");
  return lines.filter((line) => FRAME.test(line)).join("\n");
}

/**
 * @param {unknown} thrown
 * @param {number} [depth]
 * @returns {object} its kind, its codes and where it arose
 */
export function describeError(thrown, depth = 0) {
  if (typeof thrown !== "object" || thrown === null) return { message: harmlessPartOf(thrown) };
  const failure = /** @type {Failure} */ (thrown);
  const cause = failure.meta?.driverAdapterError?.cause ?? failure.cause ?? failure.errors?.[0];
  return {
    type: partOf(failure.name, /^\w*(?:[Ee]rror|Exception|Signin|Warning)$/),
    code: partOf(failure.originalCode ?? failure.code, CODE),
    message: failure.phrase?.key ?? harmlessPartOf(failure.originalMessage ?? failure.message),
    digest: partOf(failure.digest, /^\d+(?:@E\d+)?$/),
    stack: framesOf(failure),
    cause: cause && depth < DEEPEST_CAUSE ? describeError(cause, depth + 1) : undefined,
  };
}
