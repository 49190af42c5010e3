"use client";

import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { startRunAction } from "@/app/admin/billing/actions";
import { StepCard } from "@/components/billing/step-card";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Button, ButtonLink } from "@/components/ui/button";
import { useFormat } from "@/components/ui/format";
import { useCan } from "@/components/ui/use-club";
import type { BillingPreview } from "@/lib/billing/schemas";
import type { Collector } from "@/lib/core/generated/enums";
import type { SettingsDto } from "@/lib/organizations/settings-schemas";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";
import { CardChargesNote } from "./card-charges-note";
import { settingsPageOf } from "./settings-page";

interface Props {
  preview: BillingPreview;
  connected: Collector[];
  settings: SettingsDto;
  isBusy: boolean;
}

function SetUpNotice({ chosen, connected }: { chosen: Collector | null; connected?: Collector }): ReactNode {
  const t = useTranslations("collection.submit");
  const collector = useTranslations("organizations.collector")(chosen ?? connected ?? "MANUAL");
  const setUp = (
    <ButtonLink size="sm" href={settingsPageOf(chosen ?? connected ?? null)}>
      {t("setUp")}
    </ButtonLink>
  );
  return (
    <Alert tone="warning" action={useCan("SETTINGS_WRITE") ? setUp : <p className="text-ink">{t("askAdmin")}</p>}>
      {t(chosen ? "notConnected" : connected ? "notChosen" : "noCollector", { collector })}
    </Alert>
  );
}

export function SubmitStep({ preview, connected, settings, isBusy }: Props): ReactNode {
  const t = useTranslations("collection.submit");
  const chosen = preview.collector === "MANUAL" ? settings.cardCollector : preview.collector;
  const collector = useTranslations("organizations.collector")(chosen ?? "MANUAL");
  const format = useFormat();
  const canRun = useCan("BILLING_RUN");
  const { readyToSubmit: ready, awaitingSubmission: waiting } = preview;
  const step = { number: 2, title: t("title"), description: t("description") };
  if (!chosen || !connected.includes(chosen)) {
    return (
      <StepCard {...step} amount={waiting.amount} summary={t("waiting", { count: waiting.count })}>
        <SetUpNotice chosen={chosen} connected={connected[0]} />
      </StepCard>
    );
  }

  const values = {
    count: ready.count,
    amount: format.money(ready.amount),
    collector,
    days: settings.preNotificationDays,
  };
  const debitCount = ready.count - preview.readyByCard.count;
  const leftOut = waiting.count > ready.count && t("leftOut", { count: waiting.count - ready.count });
  const isUnannounced = debitCount > 0 && !COLLECTOR_CAPABILITIES[chosen].needsAnnouncing;
  const isNext = ready.count > 0 && preview.toBill.count === 0;
  return (
    <StepCard {...step} amount={ready.amount} summary={t("summary", values)}>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        {canRun && (
          <ConfirmDialog
            trigger={
              <Button variant={isNext ? "primary" : "secondary"} disabled={ready.count === 0 || isBusy}>
                {t("action")}
              </Button>
            }
            title={t("question", values)}
            description={debitCount > 0 ? t("consequence", { ...values, count: debitCount }) : t("cardsOnly")}
            confirmLabel={t(debitCount < ready.count ? "confirmAll" : "confirm")}
            action={startRunAction}
            input={{ kind: "SUBMISSION", expectedCount: ready.count }}
          >
            {isUnannounced && <Alert tone="warning">{t("notAnnounced", { collector })}</Alert>}
            <CardChargesNote preview={preview} />
            {leftOut && <Alert>{leftOut}</Alert>}
          </ConfirmDialog>
        )}
        {leftOut && <p className="min-w-0 flex-1 basis-40 text-compact text-muted">{leftOut}</p>}
      </div>
    </StepCard>
  );
}
