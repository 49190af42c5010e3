// Reads a query string into a tree along the entity graph, and checks each step against the key's scopes.
import { invalidField, invalidInput } from "@/lib/core/errors";
import { checkInput } from "@/lib/core/validation";
import { ENTITIES, fieldOf, type Entity, type Relation } from "./entities";
import { LIMITS } from "./limits";
import { hasScope, requireScope } from "./scopes";
import { KINDS, type KindName } from "./values";

const PREFIXES = ["min", "max", "emin", "emax", "in"] as const;
export type Operator = (typeof PREFIXES)[number] | "equals";

export interface Filter {
  field: string;
  kind: KindName;
  operator: Operator;
  /** As written, and known to be readable. A time means nothing until the club's zone is known. */
  values: string[];
}

export interface Query {
  entity: Entity;
  showsBank: boolean;
  filters: Filter[];
  /** By the relation's key in replies. Filters on one branch hold for the same related object. */
  branches: Map<string, Branch>;
}

export interface Branch extends Query {
  relation: Relation;
  isExtension: boolean;
}

type Step = [key: string, relation: Relation];

interface Path {
  steps: Step[];
  field: string;
  operator: Operator;
}

/** The relations that a name starts with, and what is left of it. Names hold underscores, so several may fit. */
function stepsInto(entity: Entity, name: string): { step: Step; rest: string }[] {
  return Object.entries(entity.relations).flatMap((step) =>
    [step[0], ...step[1].aliases]
      .flatMap((alias) => [alias, alias.replace("_t", "T")])
      .filter((alias) => `${name}_`.startsWith(`${alias}_`))
      .map((alias) => ({ step, rest: name.slice(alias.length + 1) })),
  );
}

function extensionPath(entity: Entity, name: string): Step[] | undefined {
  for (const { step, rest } of stepsInto(entity, name)) {
    const further = rest === "" ? [] : extensionPath(ENTITIES[step[1].entity], rest);
    if (further) return [step, ...further];
  }
  return undefined;
}

/** The prefix may stand before the relations or before the field: `min_class_begin` or `class_min_begin`. */
function filterPath(entity: Entity, name: string, operator: Operator): Path | undefined {
  if (fieldOf(entity, name)) return { steps: [], field: name, operator };
  const prefix = operator === "equals" && PREFIXES.find((each) => name.startsWith(`${each}_`));
  if (prefix) return filterPath(entity, name.slice(prefix.length + 1), prefix);
  for (const { step, rest } of stepsInto(entity, name)) {
    const path = filterPath(ENTITIES[step[1].entity], rest, operator);
    if (path) return { ...path, steps: [step, ...path.steps] };
  }
  return undefined;
}

function open(entity: Entity, scopes: readonly string[]): Query {
  requireScope(scopes, `${entity.name}:read`);
  return { entity, showsBank: hasScope(scopes, "bank:read"), filters: [], branches: new Map() };
}

function follow(root: Query, name: string, steps: Step[], scopes: readonly string[]): Branch[] {
  if (steps.length > LIMITS.depth) throw invalidField(name, "partners.errors.tooDeep", { limit: LIMITS.depth });
  const followed: Branch[] = [];
  for (const [key, relation] of steps) {
    const { branches } = followed.at(-1) ?? root;
    if (relation.through) requireScope(scopes, `${relation.through}:read`);
    const branch = branches.get(key) ?? { ...open(ENTITIES[relation.entity], scopes), relation, isExtension: false };
    branches.set(key, branch);
    followed.push(branch);
  }
  return followed;
}

function addFilter(root: Query, name: string, written: string, scopes: readonly string[]): void {
  const path = filterPath(root.entity, name, "equals");
  const target = (path && follow(root, name, path.steps, scopes).at(-1)) ?? root;
  const described = path && fieldOf(target.entity, path.field);
  if (!path || !described) throw invalidField(name, "partners.errors.unknownFilter");
  const [{ field, operator }, { kind, isBank }] = [path, described];
  if (isBank) requireScope(scopes, "bank:read");

  const { input } = KINDS[kind];
  const isRange = operator !== "equals" && operator !== "in";
  if (!input || (isRange && kind === "iban")) throw invalidField(name, "partners.errors.notFilterable");
  if (operator !== "equals" && written.trim() === "") throw invalidField(name, "validation.required");
  const values = operator === "in" ? written.split(",") : [written];
  if (values.length > LIMITS.listValues)
    throw invalidField(name, "validation.listTooBig", { limit: LIMITS.listValues });
  for (const value of values) {
    const [problem] = Object.values(checkInput(input.schema("UTC"), value).problems ?? {});
    if (problem) throw invalidInput({ [name]: problem });
  }
  target.filters.push({ field, kind, operator, values });
}

function addExtension(root: Query, name: string, written: string, scopes: readonly string[]): void {
  const steps = extensionPath(root.entity, name.slice("with_".length));
  if (!steps) {
    const options = Object.keys(root.entity.relations).join(", ");
    throw invalidField(name, "partners.errors.unknownExtension", { options });
  }
  if (["false", "0"].includes(written)) return;
  for (const branch of follow(root, name, steps, scopes)) branch.isExtension = true;
}

const MAX_NAME_LENGTH = 100;

export function parseQuery(entity: Entity, parameters: URLSearchParams, scopes: readonly string[]): Query {
  const query = open(entity, scopes);
  if (parameters.size > LIMITS.parameters) {
    throw invalidField("query", "partners.errors.tooManyParameters", { limit: LIMITS.parameters });
  }
  for (const [name, written] of parameters) {
    if (name.length > MAX_NAME_LENGTH) throw invalidField("query", "partners.errors.tooDeep", { limit: LIMITS.depth });
    (name.startsWith("with_") ? addExtension : addFilter)(query, name, written, scopes);
  }
  return query;
}
