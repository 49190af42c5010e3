import type { z } from "zod";
import type { FieldProblems } from "./errors";
import type { Phrase } from "./phrases";

function describeIssue(issue: z.core.$ZodIssue): Phrase {
  const isBlank = issue.input === undefined || issue.input === null || issue.input === "";
  if (isBlank) return { key: "validation.required" };
  switch (issue.code) {
    case "custom":
      return (issue.params?.phrase as Phrase | undefined) ?? { key: "validation.invalid" };
    case "too_small":
      return { key: lengthOrSize(issue.origin, "Small"), values: { limit: Number(issue.minimum) } };
    case "too_big":
      return { key: lengthOrSize(issue.origin, "Big"), values: { limit: Number(issue.maximum) } };
    case "invalid_value":
      return { key: "validation.oneOf", values: { options: issue.values.map(String).join(", ") } };
    case "invalid_type":
      return { key: "validation.type", values: { expected: issue.expected } };
    case "invalid_union":
      return { key: isNumberOrText(issue) ? "validation.number" : "validation.invalid" };
    default:
      return { key: "validation.invalid" };
  }
}

function isNumberOrText({ errors }: z.core.$ZodIssueInvalidUnion): boolean {
  return errors.map(([first]) => first?.code === "invalid_type" && first.expected).join() === "number,string";
}

function lengthOrSize(origin: string, way: "Small" | "Big"): Phrase["key"] {
  return `validation.${origin === "string" ? "text" : origin === "array" ? "list" : "number"}Too${way}`;
}

// PostgreSQL can store neither NUL nor half of a surrogate pair.
function findUnstorable(value: unknown, path: string[]): string[] | null {
  if (typeof value === "string") return value.includes("\0") || !value.isWellFormed() ? path : null;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return null;
  for (const [name, inner] of Object.entries(value)) {
    const place = findUnstorable(name, path) ?? findUnstorable(inner, [...path, name]);
    if (place) return place;
  }
  return null;
}

export type Checked<Value> = { value: Value; problems?: undefined } | { problems: FieldProblems };

/** The one check of an input, used by the operation on the server and by its form in the browser. */
export function checkInput<Schema extends z.ZodType>(schema: Schema, input: unknown): Checked<z.output<Schema>> {
  const result = schema.safeParse(input, { reportInput: true });
  if (!result.success) {
    const problems: FieldProblems = {};
    for (const issue of result.error.issues) problems[issue.path.join(".") || "body"] ??= describeIssue(issue);
    return { problems };
  }
  const place = findUnstorable(result.data, []);
  return place
    ? { problems: { [place.join(".") || "body"]: { key: "validation.unstorable" } } }
    : { value: result.data };
}
