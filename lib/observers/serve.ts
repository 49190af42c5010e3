import { found, invalidField } from "@/lib/core/errors";
import type { Observer } from "@/lib/core/generated/client";
import { parse } from "@/lib/core/operation";
import { decrypt } from "@/lib/core/secrets";
import { inClub, type ClubContext } from "@/lib/core/tenancy";
import { entityNamed } from "@/lib/partners/entities";
import { methodNotAllowed, type PartnerRequest } from "@/lib/partners/request";
import { requireScope } from "@/lib/partners/scopes";
import { removeObserver } from "./manage-observers";
import { observableEntity, observerBatch, observerSearch, type ObserverInput } from "./partner-input";
import { statusOf } from "./read-observers";
import { saveObservers } from "./register";
import { isExtension, lockObserver, parametersOf } from "./watch";
import { webhookOf } from "./webhook";

const METHODS = ["GET", "POST", "PUT", "PATCH", "DELETE"];

/** The header's value is never shown again. */
function present(observer: Observer): object {
  const { api_gym_id, api_name, api_url, header_field } = webhookOf(observer);
  const parameters = [...parametersOf(observer)];
  const extensions = parameters.filter(([name, value]) => isExtension(name) && !["false", "0"].includes(value));
  return {
    id: observer.id,
    observer_name: observer.name,
    entity_name: entityNamed(observer.entity)?.singular,
    interval_seconds: observer.intervalSeconds,
    cached: observer.cached,
    filters: Object.fromEntries(parameters.filter(([name]) => !isExtension(name))),
    extensions: extensions.map(([name]) => name.slice("with_".length)),
    webhook: { api_gym_id, api_name, api_url, header_field },
    status: statusOf(observer, false).toLowerCase(),
  };
}

async function select({ db }: ClubContext, { caller, parameters, params }: PartnerRequest): Promise<Observer[]> {
  const search = parse(observerSearch, { ...Object.fromEntries(parameters), ...params });
  const entity = search.entity_name === undefined ? undefined : observableEntity(search.entity_name, "entity_name");
  const observers = await db.observer.findMany({
    where: {
      keyId: caller.keyId,
      id: { equals: search.id, in: search.in_id },
      name: search.observer_name,
      entity: entity?.name,
    },
    orderBy: { id: "asc" },
  });
  if (params.id) found(observers[0], "observers.errors.notFound");
  return observers;
}

/** The document shows an observer both in the root object and alone. */
function readBatch({ body, params, parameters }: PartnerRequest): ObserverInput[] {
  const [stray] = parameters.keys();
  if (stray !== undefined) throw invalidField(stray, "observers.errors.parameterInWrite");
  const isAlone = typeof body === "object" && body !== null && !Array.isArray(body) && !("observers" in body);
  const { observers } = parse(observerBatch, isAlone ? { observers: [body] } : body);
  if (!params.id) return observers;
  const { id } = parse(observerSearch, params);
  if (observers.length > 1 || observers.some((observer) => (observer.id ?? id) !== id)) {
    throw invalidField("observers", "observers.errors.otherId");
  }
  return observers.map((observer) => ({ ...observer, id }));
}

async function remove(context: ClubContext, request: PartnerRequest): Promise<Observer[]> {
  if (!request.params.id && request.parameters.size === 0) throw invalidField("id", "observers.errors.deleteWhich");
  const observers = await select(context, request);
  for (const observer of observers) {
    if (await lockObserver(context, observer.id)) await removeObserver(context, observer);
  }
  return observers;
}

async function answer(context: ClubContext, request: PartnerRequest): Promise<object[]> {
  if (request.method === "GET") return (await select(context, request)).map(present);
  if (request.method === "DELETE") return (await remove(context, request)).map(present);
  const saved = await saveObservers(context, request.caller, readBatch(request));
  return saved.map((observer) => ({ ...present(observer), signing_secret: decrypt(observer.secretEncrypted) }));
}

/** `/v2/observers`, and one of them by its id. A key reaches only those that it has registered. */
export async function serveObservers(request: PartnerRequest): Promise<object> {
  const { caller, method } = request;
  if (!METHODS.includes(method)) throw methodNotAllowed(METHODS);
  requireScope(caller.scopes, "observers");
  return { observers: await inClub(caller, caller.organizationId, (context) => answer(context, request)) };
}

/** `/v2/observer` without an id. */
export async function serveSingular(request: PartnerRequest): Promise<object> {
  if (["GET", "DELETE"].includes(request.method)) throw invalidField("id", "observers.errors.singular");
  return serveObservers(request);
}
