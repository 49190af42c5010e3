import type { AnyOperation } from "@/lib/core/operation";
import { ROLE_PERMISSIONS, ROLES } from "@/lib/core/permissions";
import manifest from "@/package.json";
import { errorResponseSchema, hoistNamedSchemas, jsonSchemaOf, placeOf } from "./openapi-schemas";
import { MAX_BODY_BYTES } from "./request-input";

type Endpoint = Pick<AnyOperation, "spec" | "scope">;

const INTRODUCTION = `Get an access token from \`POST /api/auth/login\` in the group **auth** and enter it under Authorize. It lasts 15 minutes.

- Begin with the groups **members** (search, enrol), **transactions** (charges, payments) and **checkin**.
- Amounts are euros, and dates are ISO dates in the club's time zone. The ids in the examples stand for your own.
- Lists take \`page\` (from 0) and \`size\` (20 unless given). A \`PUT\` changes the keys that you send.
- A key that a route does not know is ignored, and named in the reply's header \`Ignored-Fields\`.
- The partner API at \`/v2\` takes an API key from the group **partners** instead. \`docs/partner-api.md\` describes it.`;

const ERRORS = {
  400: "The input is not valid; `details` names the fields. Nothing was changed.",
  401: "The credentials are missing, wrong or expired.",
  403: "The caller lacks the permission.",
  404: "There is no such record, or it belongs to another organization.",
  409: "The present state does not allow it.",
  413: `The body is larger than ${MAX_BODY_BYTES / 1024} kB, or an upload is larger than its route allows.`,
  429: "Too many requests; see `Retry-After`.",
};

const SHARED_PARAMETERS = {
  EntityId: {
    name: "X-Entity-Id",
    in: "header",
    description: "Chooses one of the caller's organizations, as `entityId` does. By default it is the token's.",
    schema: { type: "integer" },
  },
  IdempotencyKey: {
    name: "Idempotency-Key",
    in: "header",
    description: "For 24 hours, the same request with the same key gets the first reply and changes nothing.",
    schema: { type: "string", maxLength: 255 },
  },
  Format: {
    name: "format",
    in: "query",
    description: "`csv` exports all pages as one file.",
    schema: { type: "string", enum: ["csv"] },
  },
};

function accessNote({ spec: { permission } }: Endpoint): string {
  if (permission === "PUBLIC") return "Needs no sign-in.";
  if (permission === "SIGNED_IN") return "Needs a sign-in.";
  if (permission === "SYSTEM") return "Needs `CRON_SECRET` as the bearer token.";
  return `Needs \`${permission}\` (${ROLES.filter((role) => ROLE_PERMISSIONS[role].includes(permission)).join(", ")}).`;
}

function parametersOf({ spec, scope }: Endpoint): object[] {
  const { route, csv } = spec;
  const { properties = {}, required = [] } = jsonSchemaOf(spec.input, "input");
  const example = spec.example as Record<string, unknown>;
  const inPath = [...route.path.matchAll(/(?<=\{)\w+/g)].map(([name]) => name);
  const inQuery = Object.keys(properties).filter((name) => !route.readInput && placeOf(route, name) === "query");
  const own = [...inPath, ...inQuery].map((name) => {
    const schema = properties[name] ?? { type: name === "entityId" ? "integer" : "string" };
    return {
      name,
      in: placeOf(route, name),
      required: inPath.includes(name) || required.includes(name),
      description: typeof schema === "object" && "description" in schema ? schema.description : undefined,
      schema,
      example: example[name],
    };
  });
  const shared = [
    scope === "club" && !inPath.includes("entityId") && "EntityId",
    route.method !== "GET" && "IdempotencyKey",
    csv && "Format",
  ];
  return [...own, ...shared.flatMap((name) => (name ? [{ $ref: `#/components/parameters/${name}` }] : []))];
}

function requestBodyOf({ spec: { route, input, example } }: Endpoint): object | undefined {
  // Such an operation takes the bytes as they come; its input schema describes the request, not the body.
  if (route.readInput) return { required: true, content: { "application/json": { schema: {} } } };
  const bodyPart = (fields: object = {}): object =>
    Object.fromEntries(Object.entries(fields).filter(([name]) => placeOf(route, name) === "body"));
  const whole = jsonSchemaOf(input, "input");
  const properties = bodyPart(whole.properties);
  if (Object.keys(properties).length === 0) return undefined;
  const required = (whole.required ?? []).filter((name) => name in properties);
  const schema = { ...whole, properties, required };
  return {
    required: required.length > 0,
    content: route.uploadMegabytes
      ? { "multipart/form-data": { schema } }
      : { "application/json": { schema, example: bodyPart(example as object) } },
  };
}

function responsesOf({ spec, scope }: Endpoint): object {
  const { route, permission, csv, rateLimit } = spec;
  const content = {
    ...(route.download
      ? { [route.download]: {} }
      : { "application/json": { schema: jsonSchemaOf(spec.output, "output") } }),
    ...(csv && { "text/csv": { schema: { type: "string" } } }),
  };
  const errors = [
    400,
    ...(permission === "PUBLIC" ? [] : [401, 403]),
    ...(scope === "club" || route.path.includes("{") ? [404] : []),
    ...(route.method === "GET" ? [] : [409, 413]),
    ...(rateLimit ? [429] : []),
  ];
  return {
    [route.status ?? 200]: route.status === 204 ? { description: "Done." } : { description: "Done.", content },
    ...Object.fromEntries(errors.map((status) => [status, { $ref: `#/components/responses/Error${status}` }])),
    default: errorResponse("Any other failure."),
  };
}

function errorResponse(description: string): object {
  return { description, content: { "application/json": { schema: { $ref: "#/components/schemas/ErrorResponse" } } } };
}

function describeOperation(operation: Endpoint): object {
  const { name, route, summary, description, permission, openToDevices } = operation.spec;
  const schemes = [permission === "SYSTEM" ? "cronSecret" : "bearerToken", ...(openToDevices ? ["deviceKey"] : [])];
  return {
    tags: [route.path.startsWith("/api/reports/") ? "reports" : name.split(".")[0]],
    summary,
    description: [description, accessNote(operation)].filter(Boolean).join("\n\n"),
    "x-permission": permission,
    security: permission === "PUBLIC" ? [] : schemes.map((scheme) => ({ [scheme]: [] })),
    parameters: parametersOf(operation),
    requestBody: requestBodyOf(operation),
    responses: responsesOf(operation),
  };
}

export function openApiDocument(operations: readonly AnyOperation[]): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const operation of operations) {
    const { name, route } = operation.spec;
    const ways = [route.path, ...(route.aliases ?? [])].flatMap((path) =>
      [route.method, ...(route.alsoBy ?? [])].map((method) => ({ path, method })),
    );
    ways.forEach((way, index) => {
      const reached = { scope: operation.scope, spec: { ...operation.spec, route: { ...route, ...way } } };
      const operationId = index === 0 ? name : `${name}.${index + 1}`;
      (paths[way.path] ??= {})[way.method.toLowerCase()] = { operationId, ...describeOperation(reached) };
    });
  }
  const { tree, named } = hoistNamedSchemas(paths);
  return {
    openapi: "3.1.0",
    info: {
      title: "Membership One",
      version: manifest.version,
      description: INTRODUCTION,
    },
    servers: [{ url: "/" }],
    paths: tree,
    components: {
      schemas: { ...named, ErrorResponse: errorResponseSchema },
      parameters: SHARED_PARAMETERS,
      responses: Object.fromEntries(
        Object.entries(ERRORS).map(([status, description]) => [`Error${status}`, errorResponse(description)]),
      ),
      securitySchemes: {
        bearerToken: { type: "http", scheme: "bearer", bearerFormat: "JWT" },
        deviceKey: { type: "http", scheme: "bearer", description: "The key of a door device or kiosk." },
        cronSecret: { type: "http", scheme: "bearer", description: "The installation's CRON_SECRET." },
      },
    },
  };
}
