import type { JsonSchema } from "@/lib/api/openapi-schemas";
import { withValue, type Input } from "@/test/support/operation-requests";

export interface Field {
  path: (string | number)[];
  /** The schemas that the field may meet. */
  forms: JsonSchema[];
  /** A whole input in which the field has a place, and the field's value there. */
  input: Input;
  valid: unknown;
}

type IdIn = (table: string) => number;

const BY_FORMAT: Record<string, string> = { date: "2030-01-15", email: "kim@example.org" };
const MAX_DEPTH = 6;

function formsOf(schema: JsonSchema | boolean, root: JsonSchema): JsonSchema[] {
  if (typeof schema === "boolean") return [];
  if (schema.$ref) return formsOf(root.$defs![schema.$ref.replace("#/$defs/", "")]!, root);
  const inner = schema.anyOf ?? schema.oneOf ?? schema.allOf;
  return inner ? inner.flatMap((form) => formsOf(form, root)) : [schema];
}

/** A plausible value for what the example leaves out, so that the fields within it can be spoilt one by one. */
function sampleOf([form]: JsonSchema[], root: JsonSchema, idIn: IdIn): unknown {
  if (!form) return "x";
  const sample = (inner: JsonSchema | boolean) => sampleOf(formsOf(inner, root), root, idIn);
  if (form["x-id-of"]) return idIn(form["x-id-of"] as string);
  if (form.enum || form.const !== undefined) return form.enum?.[0] ?? form.const;
  if (form.type === "array") return [form.items ?? []].flat().map(sample);
  if (form.type === "object") {
    return Object.fromEntries((form.required ?? []).map((name) => [name, sample(form.properties?.[name] ?? true)]));
  }
  if (form.type === "string") return BY_FORMAT[form.format ?? ""] ?? "x";
  return form.type === "boolean" ? true : Math.max(form.minimum ?? 1, 1);
}

/** Every field of a schema, at any depth, whether the example has it or not. */
export function fieldsOf(root: JsonSchema, example: Input, idIn: IdIn): Field[] {
  function within({ path, forms, input, valid }: Field): Field[] {
    if (path.length >= MAX_DEPTH) return [];
    return forms.flatMap((form) => {
      const fits = typeof valid === "object" && valid !== null && Array.isArray(valid) === (form.type === "array");
      const parent = (fits ? valid : sampleOf([form], root, idIn)) as Input;
      const whole = fits ? input : withValue(input, path, parent);
      const { properties = {}, items = [], additionalProperties: anyKey } = form;
      const children = [
        ...Object.entries(properties),
        ...[items].flat().map((item) => [0, item] as const),
        ...(typeof anyKey === "object" ? [[Object.keys(parent)[0] ?? "key", anyKey] as const] : []),
      ];
      return children.flatMap(([step, schema]) => {
        const inner = formsOf(schema, root);
        const value = parent[step] ?? sampleOf(inner, root, idIn);
        const field = { path: [...path, step], forms: inner, input: whole, valid: value };
        return [field, ...within(field)];
      });
    });
  }
  return within({ path: [], forms: formsOf(root, root), input: example, valid: example });
}

/** The shape of a value, for a route that has no zod schema. */
export function shapeOf(value: unknown): JsonSchema {
  if (Array.isArray(value)) return { type: "array", items: shapeOf(value[0]) };
  if (typeof value !== "object" || value === null || value instanceof File) return {};
  const properties = Object.entries(value).map(([name, inner]) => [name, shapeOf(inner)]);
  return { type: "object", properties: Object.fromEntries(properties) };
}
