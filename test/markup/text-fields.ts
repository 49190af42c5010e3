// Reads the API's own description, which is made from the operations' zod schemas. A browser test has no other way
// to them without loading the whole product.
import type { JsonSchema } from "@/lib/api/openapi-schemas";

export type Input = Record<string, unknown>;
export type Path = (string | number)[];

export interface TextField {
  /** Such as `members.create lastName`. */
  name: string;
  path: Path;
  maxLength?: number;
}

export interface Endpoint {
  method: string;
  path: string;
  inQuery: string[];
  isUpload: boolean;
  example: Input;
  /** Of a write. What a read takes is not kept. */
  textFields: TextField[];
}

interface Described {
  operationId: string;
  parameters: { name?: string; in?: string; schema?: JsonSchema }[];
  requestBody?: { content: Record<string, { schema: JsonSchema; example?: Input }> };
}

export interface ApiDescription {
  paths: Record<string, Record<string, Described>>;
  components: { schemas: Record<string, JsonSchema> };
}

type Schema = JsonSchema | boolean;

function findTexts(schema: Schema, path: Path, named: Record<string, JsonSchema>): Omit<TextField, "name">[] {
  if (typeof schema === "boolean") return [];
  if (schema.$ref) return findTexts(named[schema.$ref.split("/").at(-1)!], path, named);
  const forms = [schema.anyOf, schema.oneOf, schema.allOf].flatMap((each = []) => each);
  const types = [schema, ...forms].flatMap(({ type }) => type ?? []);
  // An amount or an account number, which may be sent as a string.
  if (types.includes("number") && path.at(-1) !== "own") return [];
  if ([schema.type].flat().includes("string")) {
    return schema.enum || schema.const || schema.format || schema.pattern
      ? []
      : [{ path, maxLength: schema.maxLength }];
  }
  return [
    ...forms.flatMap((form) => findTexts(form, path, named)),
    ...Object.entries(schema.properties ?? {}).flatMap(([field, inner]) => findTexts(inner, [...path, field], named)),
    ...[schema.items ?? []].flat().flatMap((item) => findTexts(item, [...path, 0], named)),
    ...findTexts(schema.additionalProperties ?? false, [...path, "own"], named),
  ];
}

export function endpointsOf({ paths, components }: ApiDescription): Map<string, Endpoint> {
  const endpoints = new Map<string, Endpoint>();
  for (const [route, methods] of Object.entries(paths)) {
    for (const [method, { operationId, parameters, requestBody }] of Object.entries(methods)) {
      const isAlias = /\.\d+$/.test(operationId);
      if (isAlias) continue;
      const [type, body] = Object.entries(requestBody?.content ?? {}).at(0) ?? [];
      const query = parameters.filter((parameter) => parameter.in === "query");
      const texts = [
        ...findTexts(body?.schema ?? false, [], components.schemas),
        ...query.flatMap(({ name, schema }) => findTexts(schema!, [name!], components.schemas)),
      ].map((field) => ({ ...field, name: `${operationId} ${field.path.join(".")}` }));
      endpoints.set(operationId, {
        method: method.toUpperCase(),
        path: route,
        inQuery: query.map(({ name }) => name!),
        isUpload: type === "multipart/form-data",
        example: body?.example ?? {},
        // Of a field that takes a text or a list of texts, the list counts.
        textFields:
          method === "get" ? [] : texts.filter(({ name }) => !texts.some((each) => each.name === `${name}.0`)),
      });
    }
  }
  return endpoints;
}
