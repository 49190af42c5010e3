"use client";

import { usePathname } from "next/navigation";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useWatch } from "react-hook-form";
import { settingsPageOf } from "@/components/collection/settings-page";
import { stepPath, viaWizard } from "@/components/onboarding/step-path";
import { Alert } from "@/components/ui/alert";
import { RadioCardsField, SelectField } from "@/components/ui/choice-fields";
import { useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { CollectorsDto } from "@/lib/collection/collectors";
import { Collector, type AttemptMethod } from "@/lib/core/generated/enums";
import { isCreditorId, isSameCreditor, type SettingsDto } from "@/lib/organizations/settings-schemas";
import { COLLECTOR_CAPABILITIES } from "@/lib/providers/capabilities";

interface Props {
  saved: SettingsDto;
  collectors: CollectorsDto;
}

const FIELDS = { DIRECT_DEBIT: "collector", CARD: "cardCollector", AFTERPAY: "afterPayCollector" } as const;
const COLLECTORS = Object.values(Collector);

function useChosen(): Record<AttemptMethod, Collector | null> {
  const typed = useWatch();
  const chosen = (method: AttemptMethod): Collector | null =>
    COLLECTORS.find((collector) => collector === typed[FIELDS[method]]) ?? null;
  return { DIRECT_DEBIT: chosen("DIRECT_DEBIT"), CARD: chosen("CARD"), AFTERPAY: chosen("AFTERPAY") };
}

function total(groups: { count: number }[]): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}

function SwitchConsequences({ saved, collectors }: Props): ReactNode {
  const t = useTranslations("organizations.settings.switching");
  const words = useTranslations();
  const format = useFormat();
  const chosen = useChosen();
  const nameOf = (collector: Collector): string => words(`organizations.collector.${collector}`);
  const isChanged = (method: AttemptMethod): boolean => chosen[method] !== saved[FIELDS[method]];
  const lines: string[] = [];

  const debits = chosen.DIRECT_DEBIT;
  if (debits && isChanged("DIRECT_DEBIT")) {
    const { isRemote, refusedMandateTypes } = COLLECTOR_CAPABILITIES[debits];
    const values = { collector: nameOf(debits) };
    if (isRemote) lines.push(t("debits", values), t("creditor", values));
    else lines.push(t(debits === "SEPA_FILE" ? "file" : "noDebits"));
    const count = total(collectors.mandates.filter(({ type }) => refusedMandateTypes.includes(type)));
    if (count > 0) lines.push(t("b2b", { count }));
  }
  if (isChanged("CARD") && !chosen.CARD && collectors.storedCards > 0)
    lines.push(t("cards", { count: collectors.storedCards }));
  for (const { collector, method, count, amount } of collectors.openAttempts) {
    if (!isChanged(method) || collector === chosen[method]) continue;
    const names = { collector: nameOf(collector), method: words(`collection.methods.${method}`) };
    lines.push(t("open", { ...names, count, amount: format.money(amount) }));
  }

  if (lines.length === 0) return null;
  return (
    <Alert className="col-span-full" tone="warning" title={t("title")}>
      {lines.map((line) => (
        <p key={line}>{line}</p>
      ))}
    </Alert>
  );
}

export function CollectorFields(props: Props): ReactNode {
  const t = useTranslations("organizations");
  const chosen = useChosen();
  const isInWizard = usePathname() === stepPath("PAYMENT");

  function connectHint(method: AttemptMethod): ReactNode {
    const collector = chosen[method];
    if (!collector || !COLLECTOR_CAPABILITIES[collector].isRemote) return null;
    if (props.collectors.connected.includes(collector)) return null;
    const page = settingsPageOf(collector);
    const link = (text: ReactNode): ReactNode => (
      <Link href={isInWizard ? viaWizard(page) : page} className="link underline">
        {text}
      </Link>
    );
    return t.rich("settings.connectHint", { link, provider: t(`collector.${collector}`) });
  }

  return (
    <>
      <RadioCardsField
        name="collector"
        label={t("fields.collector")}
        hint={connectHint("DIRECT_DEBIT")}
        options={COLLECTORS.map((value) => ({
          value,
          label: t(`collector.${value}`),
          description: t(`settings.collectorHint.${value}`),
        }))}
      />
      {(["CARD", "AFTERPAY"] as const).map((method) => (
        <SelectField
          key={method}
          name={FIELDS[method]}
          label={t(`fields.${FIELDS[method]}`)}
          hint={connectHint(method) ?? t(method === "CARD" ? "settings.cardHint" : "settings.afterPayHint")}
          placeholder={t("settings.notOffered")}
          options={COLLECTORS.filter((value) => COLLECTOR_CAPABILITIES[value].methods.includes(method)).map(
            (value) => ({
              value,
              label: t(`collector.${value}`),
            }),
          )}
          optional
        />
      ))}
      <SwitchConsequences {...props} />
    </>
  );
}

/** Counts the mandates that the creditor ID, as typed, would put out of use. */
export function OtherCreditorWarning({ mandates }: Pick<CollectorsDto, "mandates">): ReactNode {
  const t = useTranslations("organizations.settings.switching");
  const typed = String(useWatch({ name: "creditor.creditorId" }) ?? "")
    .replace(/\s/g, "")
    .toUpperCase();
  const count = total(mandates.filter(({ creditorId }) => creditorId !== null && !isSameCreditor(creditorId, typed)));
  if (!isCreditorId(typed) || count === 0) return null;
  return (
    <Alert className="col-span-full" tone="warning">
      {t("otherCreditor", { count })}
    </Alert>
  );
}
