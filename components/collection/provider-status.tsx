import { useQuery } from "@tanstack/react-query";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { updateSettingsAction } from "@/app/admin/settings/actions";
import { ActionButton } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { useFormat } from "@/components/ui/format";
import { useAction, type Action } from "@/components/ui/use-action";
import { useCan } from "@/components/ui/use-club";
import { explainFailure } from "@/lib/core/call-failures";
import type { Collector } from "@/lib/core/generated/enums";
import type { SettingsDto } from "@/lib/organizations/settings-schemas";

interface Props {
  collector: Collector;
  testAction: Action<Record<string, never>, { working: boolean; problem: string | null }>;
  isConnected: boolean;
  settings: SettingsDto;
  testAtOnce: boolean;
}

function ConnectionTest({ collector, testAction, testAtOnce }: Props): ReactNode {
  const t = useTranslations("collection.connection");
  const words = useTranslations();
  const test = useAction(testAction);
  const { data, isFetching, refetch } = useQuery({
    queryKey: ["connection-test", collector],
    enabled: testAtOnce,
    gcTime: 0,
    refetchOnWindowFocus: false,
    refetchOnReconnect: false,
    async queryFn() {
      const result = await test({});
      return result.data ?? { working: false, problem: result.error.message };
    },
  });
  const button = useCan("SETTINGS_WRITE") && (
    <Button size="sm" pending={isFetching} onClick={() => void refetch()}>
      {t("test")}
    </Button>
  );
  if (!data || isFetching) return <Alert tone="neutral" title={t(isFetching ? "testing" : "stored")} action={button} />;
  return (
    <Alert tone={data.working ? "success" : "danger"} title={t(data.working ? "working" : "broken")} action={button}>
      {data.problem && (
        <p className="wrap-anywhere">{t("brokenHint", { problem: explainFailure(data.problem, words) })}</p>
      )}
    </Alert>
  );
}

function CollectorChoice({ collector, settings, provider }: Props & { provider: string }): ReactNode {
  const t = useTranslations("collection.connection");
  const format = useFormat();
  const nextRun = settings.automaticBilling && settings.nextAutomaticRunOn;
  const choose = useCan("SETTINGS_WRITE") && (
    <ActionButton size="sm" action={updateSettingsAction} input={{ collector }} successMessage={t("chosen")}>
      {t("choose", { provider })}
    </ActionButton>
  );
  if (settings.collector === collector) return <Alert tone="success">{t("isCollector", { provider })}</Alert>;
  return (
    <Alert tone="warning" title={t("notChosen", { provider })} action={choose}>
      {nextRun ? t("chooseWithAutomaticRun", { date: format.date(nextRun) }) : t("chooseHint")}
    </Alert>
  );
}

export function ProviderStatus(props: Props): ReactNode {
  const provider = useTranslations("organizations.collector")(props.collector);
  const t = useTranslations("collection.connection");
  if (!props.isConnected)
    return <Alert title={t("notConnected", { provider })}>{t("notConnectedHint", { provider })}</Alert>;
  return (
    <div className="grid grid-cols-1 gap-2">
      <ConnectionTest {...props} />
      <CollectorChoice {...props} provider={provider} />
    </div>
  );
}
