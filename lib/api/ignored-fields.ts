import type { AnyOperation } from "@/lib/core/operation";
import { jsonSchemaOf } from "./openapi-schemas";

const MAX_NAMED = 20;
const knownFields = new Map<AnyOperation, Set<string>>();

function fieldsOf(operation: AnyOperation): Set<string> {
  const known =
    knownFields.get(operation) ??
    new Set(["entityId", ...Object.keys(jsonSchemaOf(operation.spec.input, "input").properties ?? {})]);
  knownFields.set(operation, known);
  return known;
}

/** Unknown keys are no error, so that a client can send back what it has read. This shows a misspelt one. */
export function ignoredFieldsHeader(operation: AnyOperation, input: object): Record<string, string> {
  if (operation.spec.route.readInput) return {};
  const known = fieldsOf(operation);
  const ignored = Object.keys(input).filter((name) => !known.has(name) && /^[\w.-]{1,60}$/.test(name));
  return ignored.length > 0 ? { "ignored-fields": ignored.slice(0, MAX_NAMED).join(", ") } : {};
}
