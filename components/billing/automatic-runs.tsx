import { CalendarSync } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { SettingsDto } from "@/lib/organizations/settings-schemas";

export function AutomaticRuns({ settings }: { settings: SettingsDto }): ReactNode {
  const t = useTranslations("billing.automatic");
  const format = useFormat();
  const { automaticBilling, nextAutomaticRunOn, collector } = settings;
  return (
    <div className="flex gap-2.5 px-1 text-muted">
      <CalendarSync className="mt-0.5 size-4 shrink-0" />
      <p>
        {automaticBilling && nextAutomaticRunOn
          ? t(collector === "MANUAL" ? "billsOnly" : "on", { date: format.date(nextAutomaticRunOn) })
          : t("off")}{" "}
        <Link href="/admin/settings/billing" className="link underline">
          {t("settings")}
        </Link>
      </p>
    </div>
  );
}
