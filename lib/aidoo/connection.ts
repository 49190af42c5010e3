import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import { readerLocale } from "@/lib/core/caller";
import { Prisma } from "@/lib/core/database";
import { conflict, invalidField, isAppError } from "@/lib/core/errors";
import { clubOperation, clubProcess } from "@/lib/core/operation";
import { urlProblem } from "@/lib/core/outbound";
import { encrypt } from "@/lib/core/secrets";
import { transact } from "@/lib/core/tenancy";
import { say } from "@/lib/core/translate";
import { DEFAULT_PATHS } from "@/lib/providers/aidoo/options";
import { readContractTypes, readGyms } from "@/lib/providers/aidoo/reading";
import { forgetLeads } from "./leads";
import { discardWaitingImports } from "./pull";
import { connectionInput, gymInput, moveOut, testOut } from "./schemas";
import { accessOf, changeConnection, describeMove, hasImported, lockConnection } from "./state";
import { lockIdleConnection } from "./state";

function checkedBaseUrl(typed: string): string {
  const problem = urlProblem(typed);
  if (problem) throw invalidField("baseUrl", `aidoo.errors.url.${problem}`);
  const { origin, pathname } = new URL(typed);
  return origin + pathname.replace(/\/v2(\/.*)?$/, "").replace(/\/+$/, "");
}

export const getAidooMove = clubOperation({
  name: "aidoo.get",
  summary: "Read how far the move from Aidoo has come",
  route: { method: "GET", path: "/api/aidoo" },
  permission: "IMPORT_RUN",
  input: z.object({}),
  output: moveOut,
  example: {},
  run: (_input, context) => describeMove(context),
});

export const saveAidooConnection = clubOperation({
  name: "aidoo.connect",
  summary: "Save Aidoo's address, key and paths",
  route: { method: "PUT", path: "/api/aidoo/connection" },
  permission: "IMPORT_RUN",
  input: connectionInput,
  output: moveOut,
  example: { baseUrl: "https://aidoo.example.org:10015", contractTypesPath: "contractTypes" },
  async run(input, context) {
    const { db, club } = context;
    const before = await db.aidooConnection.findFirst();
    const baseUrl = checkedBaseUrl(input.baseUrl);
    // The stored key is never sent to another address: whoever changes the address must know the key.
    const storedKey = before?.baseUrl === baseUrl ? before.apiKeyEncrypted : null;
    const apiKeyEncrypted = input.apiKey ? encrypt(input.apiKey) : storedKey;
    if (!apiKeyEncrypted) throw invalidField("apiKey", "aidoo.errors.keyNeeded");
    const pathOf = (name: keyof typeof DEFAULT_PATHS): string =>
      (input[name] === undefined ? before?.[name] : input[name]) ?? DEFAULT_PATHS[name];
    const shown = { baseUrl, contractTypesPath: pathOf("contractTypesPath"), observersPath: pathOf("observersPath") };
    const data = { ...shown, apiKeyEncrypted };
    await db.aidooConnection.upsert({ where: { organizationId: club.id }, create: data, update: data });
    const changes = facts({ ...shown, keyChanged: input.apiKey ? true : null });
    await audit(context, { action: "aidoo.connected", subjectId: club.id, changes });
    return describeMove(context);
  },
});

export const testAidooConnection = clubProcess({
  name: "aidoo.test",
  summary: "Try the saved connection, and list its gyms",
  route: { method: "POST", path: "/api/aidoo/connection/test" },
  permission: "IMPORT_RUN",
  input: z.object({}),
  output: testOut,
  example: {},
  async run(_input, scope) {
    const access = accessOf(await transact(scope, lockConnection));
    try {
      const gyms = await readGyms(access);
      await readContractTypes(access);
      return { working: true, problem: null, gyms };
    } catch (error) {
      if (!isAppError(error)) throw error;
      return { working: false, problem: say(error.phrase, readerLocale(scope)), gyms: [] };
    }
  },
});

export const chooseAidooGym = clubProcess({
  name: "aidoo.chooseGym",
  summary: "Choose the gym whose members move into this club",
  description: "Another gym can be chosen until an import has run. That drops the waiting import and untouched leads.",
  route: { method: "PUT", path: "/api/aidoo/gym" },
  permission: "IMPORT_RUN",
  input: gymInput,
  output: moveOut,
  example: { gym: 25 },
  async run(input, scope) {
    const gyms = await readGyms(accessOf(await transact(scope, lockIdleConnection)));
    const gym = gyms.find(({ id }) => id === input.gym);
    if (!gym) throw invalidField("gym", "aidoo.errors.unknownGym");
    return transact(scope, async (context) => {
      const { gymId, gymName } = await lockIdleConnection(context);
      const imported = await hasImported(context);
      if (imported && gymId !== gym.id) throw conflict("aidoo.errors.gymFixed");
      if (!imported && (gymId !== gym.id || gymName !== gym.name)) {
        await discardWaitingImports(context);
        await forgetLeads(context);
        await changeConnection(context, { lastPull: Prisma.DbNull });
      }
      await changeConnection(context, { gymId: gym.id, gymName: gym.name, failure: Prisma.DbNull });
      await audit(context, { action: "aidoo.gymChosen", subjectId: scope.club.id, changes: facts({ gym: gym.name }) });
      return describeMove(context);
    });
  },
});

export const disconnectAidoo = clubOperation({
  name: "aidoo.disconnect",
  summary: "Delete the stored Aidoo key",
  description: "What was imported stays. Refused while the club is keeping in step or switching over.",
  route: { method: "DELETE", path: "/api/aidoo/connection", status: 204 },
  permission: "IMPORT_RUN",
  input: z.object({}),
  output: z.void(),
  example: {},
  async run(_input, context) {
    const { stage } = await lockIdleConnection(context);
    if (stage === "IN_STEP" || stage === "SWITCHING") throw conflict("aidoo.errors.stillNeeded");
    await changeConnection(context, { apiKeyEncrypted: null, failure: Prisma.DbNull, delay: Prisma.DbNull });
    await context.db.aidooHint.deleteMany();
    await audit(context, { action: "aidoo.disconnected", subjectId: context.club.id });
  },
});
