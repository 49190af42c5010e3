import { Prisma } from "@/lib/core/database";
import { found } from "@/lib/core/errors";
import type { Member } from "@/lib/core/generated/client";
import { PREPARED } from "@/lib/core/prepared";
import { onceAmongReads } from "@/lib/core/read-together";
import type { ClubContext } from "@/lib/core/tenancy";
import { typedValue } from "./field-values";
import type { FieldValueDto } from "./label-schemas";
import type { MemberDto, MemberListItemDto } from "./schemas";

export function loadMember(context: ClubContext, id: number): Promise<Member> {
  return onceAmongReads(context, `member ${id}`, async () =>
    found(await context.db.member.findUnique({ where: { id } }), "members.errors.notFound"),
  );
}

/** The columns of a `MemberListItemDto`, for a query that has the member as `m`. */
export const LIST_ITEM = Prisma.sql`
  m.id, m.organization_id AS "entityId", m.member_number AS "memberNumber", m.status::text,
  m.first_name AS "firstName", m.last_name AS "lastName", m.email, m.phone, m.date_of_birth::text AS "dateOfBirth",
  m.gender::text, m.street, m.post_code AS "postCode", m.city, m.country, m.join_date::text AS "joinDate",
  m.exit_date::text AS "exitDate", m.payment_method::text AS "paymentMethod", m.payer_id AS "payerId",
  m.guardian_id AS "guardianId",
  (SELECT first_name || ' ' || last_name FROM members WHERE id = m.payer_id) AS "payerName",
  (SELECT first_name || ' ' || last_name FROM members WHERE id = m.guardian_id) AS "guardianName",
  (SELECT coalesce(json_agg(json_build_object('id', id, 'name', name, 'colour', colour) ORDER BY name), '[]')
   FROM member_tags JOIN tags ON id = tag_id WHERE member_id = m.id) AS tags`;

/** In the order of the ids, in one query however many they are. */
export function listItemsOf({ db }: ClubContext, ids: number[]): Promise<MemberListItemDto[]> {
  return db.$queryRaw`
    SELECT ${LIST_ITEM} FROM unnest(${ids}::integer[]) WITH ORDINALITY wanted (id, place)
    JOIN members m ON m.id = wanted.id ORDER BY place`;
}

type Row = Omit<MemberDto, "customFields" | "createdAt"> & {
  customFields: (FieldValueDto & { value: string })[];
  createdAt: Date;
};

export async function describeMember({ db }: ClubContext, id: number): Promise<MemberDto> {
  const rows = await db.$queryRaw<Row[]>`${PREPARED}
    SELECT ${LIST_ITEM}, m.locale::text, m.company_name AS "companyName", m.vat_id AS "vatId",
      m.buyer_reference AS "buyerReference", m.notes, m.user_id AS "userId", m.created_at AS "createdAt",
      (SELECT email FROM users WHERE id = m.user_id) AS "userEmail",
      (SELECT coalesce(json_agg(json_build_object('fieldId', id, 'name', name, 'type', type, 'value', value)
                                ORDER BY id), '[]')
       FROM member_field_values JOIN custom_fields ON id = field_id WHERE member_id = m.id) AS "customFields",
      (SELECT coalesce(json_agg(json_build_object(
          'id', id, 'memberNumber', member_number, 'status', status, 'firstName', first_name, 'lastName', last_name,
          'paidFor', (payer_id = m.id) IS TRUE, 'ward', (guardian_id = m.id) IS TRUE) ORDER BY last_name, first_name, id), '[]')
       FROM members WHERE payer_id = m.id OR guardian_id = m.id) AS dependants
    FROM members m WHERE m.id = ${id}`;
  const row = found(rows[0], "members.errors.notFound");
  return {
    ...row,
    customFields: row.customFields.map((field) => ({ ...field, value: typedValue(field.type, field.value) })),
    createdAt: row.createdAt.toISOString(),
  };
}
