import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Avatar } from "@/components/ui/avatar";
import { Card } from "@/components/ui/card";
import { Link } from "@/components/ui/link";
import { fullName } from "@/lib/core/format";
import type { MemberDto } from "@/lib/members/schemas";
import { MemberStatusBadge } from "./member-status-badge";

interface Relative {
  id: number;
  name: string;
  relation: "payer" | "guardian" | "payerAndGuardian" | "paidFor" | "ward" | "paidForAndWard";
  hasLeft?: boolean;
}

function relativesOf({ payerId, payerName, guardianId, guardianName, dependants }: MemberDto): Relative[] {
  const relatives: Relative[] = [];
  if (payerId && payerName) {
    relatives.push({ id: payerId, name: payerName, relation: payerId === guardianId ? "payerAndGuardian" : "payer" });
  }
  if (guardianId && guardianName && guardianId !== payerId) {
    relatives.push({ id: guardianId, name: guardianName, relation: "guardian" });
  }
  for (const person of dependants) {
    const relation = !person.ward ? "paidFor" : person.paidFor ? "paidForAndWard" : "ward";
    relatives.push({ id: person.id, name: fullName(person), relation, hasLeft: person.status === "INACTIVE" });
  }
  return relatives;
}

export function FamilyCard({ member }: { member: MemberDto }): ReactNode {
  const t = useTranslations("members");
  const relatives = relativesOf(member);
  if (relatives.length === 0) return null;
  return (
    <Card title={t("form.family")} flush>
      <ul className="divide-y">
        {relatives.map(({ id, name, relation, hasLeft }) => (
          <li key={`${id} ${relation}`}>
            <Link
              href={`/admin/members/${id}`}
              className="flex items-center gap-3 px-4 py-2 -outline-offset-2 hover:bg-subtle"
            >
              <Avatar name={name} />
              <span className="min-w-0 grow">
                <span className="block font-medium">{name}</span>
                <span className="block text-xs text-muted">
                  {t(`relation.${relation}`, { name: member.firstName })}
                </span>
              </span>
              {hasLeft && <MemberStatusBadge status="INACTIVE" />}
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
