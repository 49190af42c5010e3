"use client";

import { CircleCheck, CircleX, LoaderCircle, ScanLine, TriangleAlert } from "lucide-react";
import { useTranslations } from "next-intl";
import type { ReactNode } from "react";
import { PaymentDialog } from "@/components/billing/payment-dialog";
import { PassSummary } from "@/components/passes/pass-summary";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { useFormat } from "@/components/ui/format";
import { Link } from "@/components/ui/link";
import type { ProductDto } from "@/lib/catalog/schemas";
import type { CheckInResult } from "@/lib/checkin/schemas";
import type { VisitorDto } from "@/lib/desk/schemas";
import { AssignCardDialog, NewCardDialog, OverrideDialog } from "./desk-dialogs";
import { MemberPhoto } from "./member-photo";
import { SaleDialog } from "./sale-dialog";
import type { Desk, Turn } from "./use-desk";

function Verdict({ result, failure, pending }: Partial<Turn>): ReactNode {
  const t = useTranslations("desk.verdict");
  if (failure) {
    return (
      <div className="flex items-center gap-4 bg-warning-soft p-5">
        <TriangleAlert className="size-12 shrink-0 text-warning" />
        <p className="text-lg">{failure}</p>
      </div>
    );
  }
  if (pending) return <LoaderCircle aria-label={t("pending")} className="m-10 size-12 animate-spin text-muted" />;
  if (!result) return null;
  const { granted, overridden, memberName, message, passName, remainingPunches } = result;
  const Icon = granted ? CircleCheck : CircleX;
  const colour = granted ? "text-success" : "text-danger";
  return (
    <div className={cn("flex items-center gap-4 p-5 sm:gap-6", granted ? "bg-success-soft" : "bg-danger-soft")}>
      <Icon className={cn("size-14 shrink-0 sm:size-20", colour)} />
      <div className="min-w-0">
        <p className={cn("text-3xl font-bold tracking-tight sm:text-4xl", colour)}>{t(granted ? "yes" : "no")}</p>
        <p className="sr-only">{memberName}</p>
        <p className="mt-1 text-lg wrap-anywhere">{overridden ? t("overridden") : message}</p>
        {granted && passName && <p>{t("punches", { name: passName, count: remainingPunches ?? 0 })}</p>}
      </div>
    </div>
  );
}

function Visitor({ visitor }: { visitor: VisitorDto }): ReactNode {
  const t = useTranslations();
  const format = useFormat();
  return (
    <div className="flex items-start gap-4 p-5 sm:gap-6">
      <MemberPhoto {...visitor} large />
      <div className="grid min-w-0 flex-1 grid-cols-1 gap-3">
        <div>
          <h2 className="text-xl font-semibold wrap-anywhere">
            <Link href={`/admin/members/${visitor.memberId}`} className="link">
              {visitor.name}
            </Link>
          </h2>
          <p className="text-muted">{t("members.page.number", { number: visitor.memberNumber })}</p>
        </div>
        {visitor.overdue > 0 && (
          <Alert tone="warning">{t("desk.overdue", { amount: format.money(visitor.overdue) })}</Alert>
        )}
        {visitor.passes.map((pass) => (
          <PassSummary key={pass.id} pass={pass} />
        ))}
      </div>
    </div>
  );
}

function SisterClubMember({ result: { memberName, homeClubName } }: { result: CheckInResult }): ReactNode {
  const t = useTranslations("desk.present");
  if (homeClubName === null) return null;
  return (
    <div className="p-5">
      <h2 className="text-xl font-semibold wrap-anywhere">{memberName}</h2>
      <p className="text-muted">{t("from", { club: homeClubName })}</p>
    </div>
  );
}

interface Props {
  desk: Desk;
  zoneId: number | null;
  products: ProductDto[];
}

function NextSteps({ desk, zoneId, products, turn }: Props & { turn: Turn }): ReactNode {
  const t = useTranslations("desk");
  const billing = useTranslations("billing");
  const { person, result, visitor, failure } = turn;
  const isWaiting = result ? !result.granted : !visitor?.isInside;
  // Otherwise the next try names the member, since a QR code may have expired by then.
  const isAboutTheCode = result?.reason === "CODE_EXPIRED" || result?.reason === "CREDENTIAL_REVOKED";
  const isForDebt = isWaiting && result?.reason === "PAYMENT_OVERDUE";
  return (
    <div className="flex flex-wrap gap-2 border-t px-5 py-3 empty:hidden">
      {failure && <Button onClick={() => desk.checkIn(person)}>{t("again")}</Button>}
      {visitor && isWaiting && (
        <Button variant={result ? "secondary" : "primary"} onClick={() => desk.checkIn({ memberId: visitor.memberId })}>
          {t(isAboutTheCode ? "byHand" : result ? "again" : "checkIn")}
        </Button>
      )}
      {visitor && result && isWaiting && (
        <OverrideDialog
          person={isAboutTheCode ? person : { memberId: visitor.memberId }}
          zoneId={zoneId}
          refusal={result}
          onAdmitted={(admitted) => desk.show(visitor.memberId, admitted)}
        />
      )}
      {result?.homeClubName && isWaiting && (
        <OverrideDialog
          person={person}
          zoneId={zoneId}
          refusal={result}
          onAdmitted={(admitted) => desk.showAnswer(person, admitted)}
        />
      )}
      {result?.reason === "UNKNOWN_CREDENTIAL" && person.credential && (
        <AssignCardDialog code={person.credential} onAssigned={() => desk.checkIn(person)} />
      )}
      {visitor && (
        <PaymentDialog
          invoices={visitor.openInvoices}
          trigger={<Button variant={isForDebt ? "primary" : "secondary"}>{billing("payment.action")}</Button>}
          onPaid={() =>
            isForDebt ? desk.checkIn({ memberId: visitor.memberId }) : desk.show(visitor.memberId, result)
          }
        />
      )}
      {visitor && <NewCardDialog visitor={visitor} onIssued={() => desk.show(visitor.memberId, result)} />}
      {visitor && (
        <SaleDialog
          products={products}
          buyer={visitor}
          isWaiting={isWaiting}
          onSold={({ memberId, admits }) => (admits ? desk.checkIn({ memberId }) : desk.show(memberId, result))}
        />
      )}
    </div>
  );
}

export function TurnPanel(props: Props): ReactNode {
  const t = useTranslations("desk");
  const { turn } = props.desk;
  return (
    <section aria-label={t("verdict.title")} className="overflow-clip rounded-xl border bg-surface shadow-card">
      <div role="status" aria-live="assertive">
        <Verdict {...turn} />
      </div>
      {turn?.visitor && <Visitor visitor={turn.visitor} />}
      {turn?.result && <SisterClubMember result={turn.result} />}
      {turn ? (
        <NextSteps {...props} turn={turn} />
      ) : (
        <div className="grid justify-items-center gap-3 px-5 py-16 text-center text-muted">
          <ScanLine className="size-10" />
          <p>{t("scan.idle")}</p>
        </div>
      )}
    </section>
  );
}
