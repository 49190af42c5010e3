import { createHmac } from "node:crypto";
import { jsonSchemaOf } from "@/lib/api/openapi-schemas";
import type { AnyOperation } from "@/lib/core/operation";
import { checkInput } from "@/lib/core/validation";
import type { TestApi } from "@/test/support/api";
import { exampleIn, type Input } from "@/test/support/operation-requests";
import type { Target } from "./cases";
import { SECRET, type ClubToSpoil } from "./club";
import { shapeOf } from "./fields";

export function waysTo({ spec: { route } }: AnyOperation) {
  return [route.path, ...(route.aliases ?? [])].flatMap((path) =>
    [route.method, ...(route.alsoBy ?? [])].map((method) => ({ method, path })),
  );
}

function tokenFor({ spec: { permission } }: AnyOperation, club: ClubToSpoil): string {
  if (permission === "SYSTEM" || permission === "PUBLIC") return SECRET;
  return (permission === "SELF_SERVICE" ? club.member : club.operator).accessToken;
}

/** These read the raw request, so their schemas do not describe what is sent. */
function messageFor(
  { spec: { name } }: AnyOperation,
  { webhookTokens }: ClubToSpoil,
): Partial<Target> & { valid: Input } {
  const sign = (body: string) => ({ "x-signature": createHmac("sha256", SECRET).update(body).digest("hex") });
  const event = { type: "CHARGEBACK_CREATED", content: { chargebackReference: "1", paymentReference: "1" } };
  const status = { type: "transaction", transactionId: 1, statusCd: "PAID", amountDue: 0 };
  const messages: Record<string, ReturnType<typeof messageFor>> = {
    "webhooks.aidoo": { valid: { entity_name: "member", changed_key: "1" } },
    "webhooks.cash360": { valid: { token: webhookTokens.CASH360, ...status } },
    "webhooks.finion": { sign, valid: { token: webhookTokens.FINION, accountNumber: "20123400", payload: [event] } },
    "webhooks.computop": {
      encoding: "form",
      valid: { token: webhookTokens.COMPUTOP, Len: 8, Data: "4ef997456198dd78" },
    },
  };
  return { query: ["token"], ...(messages[name] ?? { valid: { token: "unknown" } }) };
}

export async function operationTarget(
  operation: AnyOperation,
  way: { method: string; path: string },
  club: ClubToSpoil,
  api: TestApi,
): Promise<Target> {
  const { route, input } = operation.spec;
  const common = { ...way, headers: { authorization: `Bearer ${tokenFor(operation, club)}` } };
  if (route.readInput) {
    const message = messageFor(operation, club);
    return { ...common, ...message, schema: shapeOf(message.valid) };
  }
  const schema = jsonSchemaOf(input, "input");
  const entityId = way.path.includes("{entityId}") && { entityId: {} };
  return {
    ...common,
    query: route.query,
    encoding: route.uploadMegabytes ? "multipart" : undefined,
    schema: { ...schema, properties: { ...entityId, ...schema.properties } },
    valid: await exampleIn(club, operation, api),
    read(sent) {
      const checked = checkInput(input, sent);
      return checked.problems ? undefined : checked.value;
    },
  };
}
