import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { Card } from "@/components/ui/card";
import { DateTimeText } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { searchDeclarations } from "@/lib/declarations/read-declarations";
import { DeclarationBadge } from "./declaration-parts";

const SHOWN = 4;

export async function MemberDeclarationsCard({ memberId }: { memberId: number }): Promise<ReactNode> {
  if (!(await can("CONTRACT_READ"))) return null;
  const { content, totalElements } = await load(searchDeclarations, { memberId, size: SHOWN });
  if (totalElements === 0) return null;
  const t = await getTranslations("declarations");
  return (
    <Card title={t("title")}>
      <div className="grid grid-cols-1 gap-2">
        {content.map(({ id, kind, receivedAt, status }) => (
          <p key={id} className="flex flex-wrap items-center justify-between gap-x-3">
            <Link href={`/admin/declarations/${id}`} prefetch={false} className="link">
              {t(`kind.${kind}`)} · <DateTimeText value={receivedAt} />
            </Link>
            <DeclarationBadge status={status} />
          </p>
        ))}
        {totalElements > SHOWN && (
          <Link href={`/admin/declarations?memberId=${memberId}`} className="link">
            {t("all", { count: totalElements })}
          </Link>
        )}
      </div>
    </Card>
  );
}
