import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { getFormat } from "@/app/_lib/format";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { resumeDunningAction } from "@/app/admin/dunning/actions";
import { ActionButton } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Card } from "@/components/ui/card";
import { Money } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import { fullName } from "@/lib/core/format";
import { getAccessBlock } from "@/lib/dunning/access-block";
import { getDunningPause } from "@/lib/dunning/pauses";
import { searchReminders } from "@/lib/dunning/reminders";
import type { MemberDto } from "@/lib/members/schemas";
import { PauseDialog } from "./pause-dialog";

const REMINDERS_SHOWN = 4;

export async function AccessBlockAlert({ memberId }: { memberId: number }): Promise<ReactNode> {
  const { since, amount } = await load(getAccessBlock, { memberId });
  if (!since) return null;
  const [t, format] = [await getTranslations("dunning.card"), await getFormat()];
  return (
    <Alert tone="danger" title={t("blocked", { date: format.date(since) })}>
      {t("blockedHint", { amount: format.money(amount) })}
    </Alert>
  );
}

export async function MemberDunningCard({ member }: { member: MemberDto }): Promise<ReactNode> {
  if (!(await can("BILLING_READ"))) return null;
  const [t, format] = [await getTranslations("dunning"), await getFormat()];
  const payerId = member.payerId ?? member.id;
  const [{ pause }, reminders] = await Promise.all([
    load(getDunningPause, { memberId: payerId }),
    load(searchReminders, { memberId: member.id, size: REMINDERS_SHOWN }),
  ]);
  const resume = (await can("BILLING_RUN")) && (
    <ActionButton
      size="sm"
      action={resumeDunningAction}
      input={{ memberId: payerId }}
      successMessage={t("audit.resumed")}
    >
      {t("pause.end")}
    </ActionButton>
  );
  return (
    <Card
      title={t("title")}
      description={member.payerName && t("card.payer", { name: member.payerName })}
      actions={<PauseDialog payerId={payerId} payerName={member.payerName ?? fullName(member)} pause={pause} />}
    >
      <div className="grid grid-cols-1 gap-2">
        {pause && (
          <Alert
            title={pause.until ? t("pause.until", { date: format.date(pause.until) }) : t("pause.open")}
            action={resume}
          >
            {pause.note}
          </Alert>
        )}
        {reminders.totalElements === 0 && <p className="text-muted">{t("card.none")}</p>}
        {reminders.content.map(({ id, level, issuedOn, amount }) => (
          <p key={id} className="flex justify-between gap-3">
            <Link href={`/admin/dunning/letters/${id}`} prefetch={false} className="link">
              {format.date(issuedOn)} · {t("levelNumber", { level })}
            </Link>
            <Money value={amount} />
          </p>
        ))}
        {reminders.totalPages > 1 && (
          <Link href={`/admin/dunning/reminders?memberId=${member.id}`} className="link">
            {t("card.all", { count: reminders.totalElements })}
          </Link>
        )}
      </div>
    </Card>
  );
}
