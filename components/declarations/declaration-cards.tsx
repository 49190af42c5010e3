import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { reinstateContractAction } from "@/app/admin/declarations/actions";
import { ConfirmDialog } from "@/components/ui/action-button";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CellNote } from "@/components/ui/data-table";
import { DescriptionList } from "@/components/ui/description-list";
import { DateTimeText, useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { ContractLine, DeclarationDetail, MatchFact, Suggestion } from "@/lib/declarations/schemas";
import { ContractEnd } from "./declaration-parts";
import { CarryOutDialog } from "./settle-dialogs";

function ContractRow({ contract, children }: { contract: ContractLine; children?: ReactNode }): ReactNode {
  const t = useTranslations("declarations.statement");
  return (
    <div className="flex flex-wrap items-center justify-between gap-3">
      <div className="min-w-0">
        <Link href={`/admin/contracts/${contract.id}`} prefetch={false} className="link">
          {t("contract", { plan: contract.templateName, number: String(contract.number) })}
        </Link>
        <CellNote>
          {contract.memberName} · <ContractEnd contract={contract} />
        </CellNote>
      </div>
      {children}
    </div>
  );
}

export function CarriedOutCard({ declaration, canWrite }: Omit<SuggestionProps, "person">): ReactNode {
  const t = useTranslations("declarations");
  const { id, kind, source, contracts } = declaration;
  return (
    <Card title={t("detail.contracts")} description={kind === "CANCELLATION" && t("detail.undoHint")}>
      <div className="grid grid-cols-1 gap-3">
        {contracts.map((contract) => (
          <ContractRow key={contract.id} contract={contract}>
            {canWrite && source === "WEBSITE" && contract.cancellationKind === "WITHDRAWAL" && (
              <ConfirmDialog
                trigger={<Button size="sm">{t("reinstate.action")}</Button>}
                title={t("reinstate.action")}
                description={t("reinstate.consequence")}
                confirmLabel={t("reinstate.action")}
                action={reinstateContractAction}
                input={{ id, contractId: contract.id }}
              />
            )}
          </ContractRow>
        ))}
      </div>
    </Card>
  );
}

interface SuggestionProps {
  declaration: DeclarationDetail;
  person: Suggestion;
  canWrite: boolean;
}

export function SuggestionCard({ declaration, person, canWrite }: SuggestionProps): ReactNode {
  const t = useTranslations("declarations");
  const format = useFormat();
  const list = (key: "agrees" | "contradicts", facts: MatchFact[]): string | false =>
    facts.length > 0 && t(`detail.${key}`, { facts: facts.map((fact) => t(`fields.${fact}`)).join(", ") });
  const title = (
    <Link href={`/admin/members/${person.memberId}`} prefetch={false} className="link">
      {person.name} ({person.memberNumber})
    </Link>
  );
  const comparison = [list("agrees", person.agrees), list("contradicts", person.contradicts)];
  return (
    <Card title={title} description={comparison.filter(Boolean).join(" · ")}>
      <div className="grid grid-cols-1 gap-3">
        {person.contracts.length === 0 && <p className="text-muted">{t("detail.noContracts")}</p>}
        {person.contracts.map((contract) => (
          <ContractRow key={contract.id} contract={contract}>
            {canWrite && <CarryOutDialog declaration={declaration} contract={contract} />}
          </ContractRow>
        ))}
        {person.openAmount > 0 && <Alert>{t("detail.openAmount", { amount: format.money(person.openAmount) })}</Alert>}
        {!person.hasAddress && <Alert tone="warning">{t("detail.noAddress")}</Alert>}
      </div>
    </Card>
  );
}

export function HandlingCard({ declaration }: { declaration: DeclarationDetail }): ReactNode {
  const t = useTranslations("declarations");
  const { source, receiptMailed, settledAt, settledBy, note } = declaration;
  return (
    <Card title={t("detail.handling")}>
      <DescriptionList
        items={[
          { label: t("fields.source"), value: t(`source.${source}`) },
          { label: t("detail.receipt"), value: t(receiptMailed ? "detail.receiptMailed" : "detail.receiptWaits") },
          settledAt !== null && { label: t("detail.settledAt"), value: <DateTimeText value={settledAt} /> },
          settledAt !== null && { label: t("detail.settledBy"), value: settledBy ?? t("detail.automatic") },
          note !== null && { label: t("fields.note"), value: <span className="whitespace-pre-line">{note}</span> },
        ]}
      />
    </Card>
  );
}
