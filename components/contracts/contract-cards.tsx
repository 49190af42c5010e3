import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { DescriptionList } from "@/components/ui/description-list";
import { DateText, DateTimeText } from "@/components/ui/format";
import type { ContractDetail } from "@/lib/contracts/schemas";
import { deviceName } from "@/lib/core/device-name";
import { isDiscarded } from "./contract-status";
import { TermsList } from "./contract-terms";
import { PlannedCharges } from "./planned-charges";

const FEWEST_CHARGES_SHOWN = 4;

interface Props {
  contract: ContractDetail;
}

export function TermsCard({ contract }: Props): ReactNode {
  const t = useTranslations("contracts.page");
  const { earliestEndDate, endDate } = contract;
  const earliestEnd = { label: t("earliestEnd"), value: <DateText value={earliestEndDate} /> };
  const trialEnd = contract.timeline.find(({ kind }) => kind === "TRIAL_ENDS")?.date;
  const trial = trialEnd ? [{ label: t("trialUntil"), value: <DateText value={trialEnd} /> }] : [];
  return (
    <Card title={t("terms")}>
      <TermsList
        terms={contract}
        prices={trial}
        more={earliestEndDate && earliestEndDate !== endDate ? [earliestEnd] : []}
      />
    </Card>
  );
}

export function NextChargesCard({ contract }: Props): ReactNode {
  const t = useTranslations("contracts.page");
  const isUnsigned = contract.status === "PENDING_SIGNATURE";
  const charges = contract.nextCharges.slice(0, Math.max(contract.nextRun.count, FEWEST_CHARGES_SHOWN));
  return (
    <Card title={t("nextCharges")} description={isUnsigned && t("onceSigned")} flush>
      <PlannedCharges charges={charges} />
    </Card>
  );
}

export function SignatureCard({ contract }: Props): ReactNode {
  const t = useTranslations("contracts");
  const { signedAt, signatureUserAgent: device } = contract;
  return (
    <Card title={t("page.signature")}>
      {signedAt ? (
        <DescriptionList
          items={[
            { label: t("fields.signerName"), value: contract.signerName },
            { label: t("page.signedAt"), value: <DateTimeText value={signedAt} /> },
            { label: t("page.recordedBy"), value: contract.signatureRecordedBy },
            { label: t("page.address"), value: contract.signatureIp },
            { label: t("page.device"), value: device && <span title={device}>{deviceName(device)}</span> },
          ]}
        />
      ) : (
        <p className="text-muted">{t(isDiscarded(contract) ? "page.neverSigned" : "page.notSigned")}</p>
      )}
    </Card>
  );
}

export function CancellationCard({ contract }: Props): ReactNode {
  const t = useTranslations("contracts");
  if (contract.status !== "CANCELLED" || isDiscarded(contract)) return null;
  const { cancellationReason: reason, cancellationKind: kind } = contract;
  return (
    <Card title={t("page.cancellation")}>
      <DescriptionList
        items={[
          kind && { label: t("cancel.kind"), value: t(`cancel.kinds.${kind}`) },
          { label: t("fields.receivedOn"), value: <DateText value={contract.cancellationReceivedOn} /> },
          { label: t("fields.reason"), value: reason && <span className="whitespace-pre-line">{reason}</span> },
        ]}
      />
    </Card>
  );
}
