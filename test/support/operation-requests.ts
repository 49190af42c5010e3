import { jsonSchemaOf, placeOf, type JsonSchema } from "@/lib/api/openapi-schemas";
import type { AnyOperation } from "@/lib/core/operation";
import type { Reply, TestApi } from "./api";
import type { FurnishedClub } from "./furnished-club";

export type Input = Record<string, unknown>;
type Path = (string | number)[];

export interface IdField {
  path: Path;
  /** Missing when the field looks like an id and does not say of what. */
  table: string | undefined;
}

function findIds(schema: JsonSchema | boolean, path: Path, root: JsonSchema): IdField[] {
  if (typeof schema === "boolean") return [];
  if (schema.$ref) return findIds(root.$defs![schema.$ref.replace("#/$defs/", "")]!, path, root);
  const table = schema["x-id-of"] as string | undefined;
  const name = String(path.findLast((step) => typeof step === "string"));
  const isNumber = schema.type === "integer" || schema.type === "number";
  if (table || (isNumber && /(^id|Id)s?$/.test(name))) return [{ path, table }];
  return [
    ...[schema.anyOf, schema.oneOf, schema.allOf].flatMap((forms = []) =>
      forms.flatMap((form) => findIds(form, path, root)),
    ),
    ...Object.entries(schema.properties ?? {}).flatMap(([field, inner]) => findIds(inner, [...path, field], root)),
    ...[schema.items ?? []].flat().flatMap((item) => findIds(item, [...path, 0], root)),
  ];
}

export function idFieldsOf({ spec }: Pick<AnyOperation, "spec">): IdField[] {
  const root = jsonSchemaOf(spec.input, "input");
  return findIds(root, [], root);
}

export function valueAt(input: unknown, path: Path): unknown {
  return path.reduce((value, step) => (value as Input | undefined)?.[step], input);
}

export function withValue(input: unknown, [step, ...rest]: Path, value: unknown): Input {
  const inner = rest.length > 0 ? withValue(valueAt(input, [step!]), rest, value) : value;
  return (typeof step === "number" ? [inner] : { ...(input as Input), [step!]: inner }) as Input;
}

/** The operation's example with the club's ids. Its URLs lead to this test's own server, so no call leaves it. */
export async function exampleIn(club: FurnishedClub, operation: AnyOperation, api: TestApi): Promise<Input> {
  let input = JSON.parse(JSON.stringify(operation.spec.example).replace(/"https?:\/\/[^"]*"/g, `"${api.url}/nobody"`));
  for (const { path, table } of idFieldsOf(operation)) {
    if (valueAt(input, path) !== undefined) input = withValue(input, path, await club.idIn(table!));
  }
  return { ...input, file: (operation.spec.example as Input).file, entityId: club.id };
}

/** Sends an input the way the API documentation says. `entityId` goes into the path or the header. */
export function callOperation(
  api: TestApi,
  { spec }: AnyOperation,
  input: Input,
  as?: { accessToken: string },
): Promise<Reply> {
  const { route } = spec;
  const fieldsIn = (place: string) =>
    Object.entries(input).filter(([field, value]) => value !== undefined && placeOf(route, field) === place);
  const path = route.path.replace(/\{(\w+)\}/g, (_match, field) => encodeURIComponent(String(input[field])));
  const query = new URLSearchParams(
    fieldsIn("query").flatMap(([field, value]) => [value].flat().map((each) => [field, String(each)])),
  );
  const form = new FormData();
  for (const [field, value] of fieldsIn("body")) form.set(field, value instanceof File ? value : String(value));
  const json = ["GET", "DELETE"].includes(route.method) ? undefined : Object.fromEntries(fieldsIn("body"));
  const body = route.uploadMegabytes ? form : json;
  return api.call(route.method, `${path}?${query}`, { as, body, headers: { "x-entity-id": String(input.entityId) } });
}
