import { z } from "zod";
import { audit, facts } from "@/lib/core/audit";
import { now } from "@/lib/core/clock";
import { conflict, found } from "@/lib/core/errors";
import { id, line, optional } from "@/lib/core/fields";
import { fullName } from "@/lib/core/format";
import type { Credential, Prisma } from "@/lib/core/generated/client";
import { clubOperation } from "@/lib/core/operation";
import { orderBy, pageOf, pageWindow, paging, sorting, toPage } from "@/lib/core/paging";
import type { ClubContext } from "@/lib/core/tenancy";
import { containing } from "@/lib/core/text-search";
import { refuseErased } from "@/lib/members/erased";
import { loadMember } from "@/lib/members/load-member";
import { MEMBER_NAME, memberNamed } from "./member-filter";
import { normaliseCode } from "./schemas";
import { CREDENTIAL_TYPES, credentialInput, credentialOut, type CredentialDto } from "./setup-schemas";

const include = { member: MEMBER_NAME } as const;

function toDto(row: Prisma.CredentialGetPayload<{ include: typeof include }>): CredentialDto {
  return {
    ...row,
    memberName: fullName(row.member),
    status: row.revokedAt ? "REVOKED" : "ACTIVE",
    createdAt: row.createdAt.toISOString(),
    revokedAt: row.revokedAt?.toISOString() ?? null,
  };
}

export const listCredentials = clubOperation({
  name: "checkin.listCredentials",
  summary: "List cards and tags",
  route: { method: "GET", path: "/api/admin/credentials" },
  permission: "CHECKIN_READ",
  input: z.object({
    search: optional(line(100)).meta({ description: "A code, or a member's name or number." }),
    type: z.enum(CREDENTIAL_TYPES).optional(),
    status: credentialOut.shape.status.optional(),
    ...paging,
    sort: sorting(["createdAt", "type", "code"], ["createdAt,desc"]),
  }),
  output: pageOf(credentialOut),
  example: { status: "ACTIVE" },
  csv: [
    { header: "checkin.fields.member", value: (row) => row.memberName },
    { header: "checkin.fields.type", value: (row, t) => t(`checkin.type.${row.type}`) },
    { header: "checkin.fields.code", value: (row) => row.code },
    { header: "checkin.fields.label", value: (row) => row.label },
    { header: "checkin.fields.status", value: (row, t) => t(`checkin.status.${row.status}`) },
  ],
  async run({ search, type, status, sort, ...page }, { db }) {
    const where: Prisma.CredentialWhereInput = {
      type,
      revokedAt: status && (status === "ACTIVE" ? null : { not: null }),
      OR: search ? [{ code: containing(normaliseCode(search)) }, { member: memberNamed(search) }] : undefined,
    };
    const rows = await db.credential.findMany({ where, include, orderBy: orderBy(sort), ...pageWindow(page) });
    return toPage(rows.map(toDto), await db.credential.count({ where }), page);
  },
});

export const listMemberCredentials = clubOperation({
  name: "checkin.listMemberCredentials",
  summary: "List a member's cards and tags, revoked ones too",
  route: { method: "GET", path: "/api/admin/credentials/member/{memberId}" },
  permission: "CHECKIN_READ",
  input: z.object({ memberId: id("members") }),
  output: z.array(credentialOut),
  example: { memberId: 1 },
  async run({ memberId }, context) {
    await loadMember(context, memberId);
    return (await context.db.credential.findMany({ where: { memberId }, include, orderBy: { id: "desc" } })).map(toDto);
  },
});

async function revoke(context: ClubContext, { id, memberId, type }: Credential): Promise<void> {
  await context.db.credential.update({ where: { id }, data: { revokedAt: now() } });
  await audit(context, { action: "checkin.credentialRevoked", subjectId: id, memberId, changes: facts({ type }) });
}

export const issueCredential = clubOperation({
  name: "checkin.issueCredential",
  summary: "Issue a card or tag to a member",
  route: { method: "POST", path: "/api/admin/credentials", status: 201 },
  permission: "CHECKIN_RECORD",
  input: credentialInput,
  output: credentialOut,
  example: { memberId: 1, type: "NFC", code: "04:A2:3F:1B:5C:6D:80" },
  async run({ revokeOthers, ...data }, context) {
    const { db } = context;
    const { memberId, code, type } = data;
    const member = await loadMember(context, memberId);
    await refuseErased(context, memberId);
    const [issued] = await db.credential.createManyAndReturn({ data, skipDuplicates: true });
    if (!issued) {
      const taken = await db.credential.findFirstOrThrow({ where: { code }, include, orderBy: { id: "desc" } });
      throw conflict("checkin.errors.codeTaken", { name: fullName(taken.member) });
    }
    const changes = facts({ type });
    await audit(context, { action: "checkin.credentialIssued", subjectId: issued.id, memberId, changes });
    if (revokeOthers) {
      const others = await db.credential.findMany({ where: { memberId, revokedAt: null, id: { not: issued.id } } });
      for (const other of others) await revoke(context, other);
    }
    return toDto({ ...issued, member });
  },
});

export const revokeCredential = clubOperation({
  name: "checkin.revokeCredential",
  summary: "Revoke a card or tag",
  description: "After the printed member card is revoked, its next download has a new code.",
  route: { method: "DELETE", path: "/api/admin/credentials/{id}", status: 204 },
  permission: "CHECKIN_RECORD",
  input: z.object({ id: id("credentials") }),
  output: z.void(),
  example: { id: 1 },
  async run({ id }, context) {
    const credential = found(await context.db.credential.findUnique({ where: { id } }));
    if (!credential.revokedAt) await revoke(context, credential);
  },
});
