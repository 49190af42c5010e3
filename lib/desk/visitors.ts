import { insideNow } from "@/lib/checkin/occupancy";
import { fullName } from "@/lib/core/format";
import { sum, toEuros, type Cents } from "@/lib/core/money";
import { clubOperation } from "@/lib/core/operation";
import type { ClubContext } from "@/lib/core/tenancy";
import { translator } from "@/lib/core/translate";
import { addMember } from "@/lib/members/create-member";
import { describeMember } from "@/lib/members/load-member";
import { passesOf } from "@/lib/passes/read-passes";
import { photoVersionOf } from "./photos";
import { guestInput, ofMember, visitorDto, type VisitorDto } from "./schemas";

interface OpenInvoice {
  id: number;
  number: number;
  description: string;
  cents: Cents;
  /** Never to someone whose invoice another person pays. */
  isOverdue: boolean;
}

async function describeVisitor(context: ClubContext, memberId: number): Promise<VisitorDto> {
  const member = await describeMember(context, memberId);
  const open = await context.db.$queryRaw<OpenInvoice[]>`
    SELECT t.id, t.number, t.description, t.amount_due_cents AS cents,
           t.payer_id = ${memberId} AND t.due_date < ${context.today}::date AS "isOverdue"
    FROM transactions t
    WHERE (t.payer_id = ${memberId} OR t.member_id = ${memberId}) AND t.amount_due_cents > 0
      AND NOT EXISTS (SELECT FROM collection_attempts a WHERE a.transaction_id = t.id AND is_open(a.state))
    ORDER BY t.due_date, t.id`;
  const payable = context.permissions.includes("PAYMENT_RECORD") ? open : [];
  return {
    memberId,
    name: fullName(member),
    memberNumber: member.memberNumber,
    payerName: member.payerName,
    isInside: (await context.db.checkIn.count({ where: { ...insideNow(), memberId } })) > 0,
    overdue: toEuros(sum(open.filter(({ isOverdue }) => isOverdue).map(({ cents }) => cents))),
    openInvoices: payable.map(({ id, number, description, cents }) => ({
      id,
      number,
      description,
      amountDue: toEuros(cents),
    })),
    cardCount: await context.db.credential.count({ where: { memberId, revokedAt: null } }),
    photoVersion: await photoVersionOf(context, memberId),
    passes: (await passesOf(context, memberId)).filter(({ status }) => status === "ACTIVE"),
  };
}

export const getVisitor = clubOperation({
  name: "desk.visitor",
  summary: "Read what the front desk shows of a member",
  route: { method: "GET", path: "/api/desk/visitors/{memberId}" },
  permission: "CHECKIN_RECORD",
  input: ofMember,
  output: visitorDto,
  example: { memberId: 1 },
  run: ({ memberId }, context) => describeVisitor(context, memberId),
});

export const addGuest = clubOperation({
  name: "desk.addGuest",
  summary: "Add a guest by name alone",
  description: "A guest is a person without a contract, who can buy a pass. The last word is taken as the last name.",
  route: { method: "POST", path: "/api/desk/guests", status: 201 },
  permission: "MEMBER_WRITE",
  input: guestInput,
  output: visitorDto,
  example: { name: "Jonas Müller" },
  async run({ name }, context) {
    const words = name.split(/\s+/);
    const lastName = (words.length > 1 ? words.pop() : undefined) ?? translator(context.club.locale)("desk.guest.mark");
    const { id } = await addMember(context, { firstName: words.join(" "), lastName });
    return describeVisitor(context, id);
  },
});
