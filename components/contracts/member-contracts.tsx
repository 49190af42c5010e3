import { getTranslations } from "next-intl/server";
import type { ReactNode } from "react";
import { load } from "@/app/_lib/load";
import { can } from "@/app/_lib/workspace";
import { plansOnSale } from "@/app/admin/contracts/plans-on-sale";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CellNote } from "@/components/ui/data-table";
import { Link } from "@/components/ui/link";
import { listMemberContracts } from "@/lib/contracts/read-contracts";
import type { ContractDto } from "@/lib/contracts/schemas";
import { MAX_PAGE_SIZE } from "@/lib/core/paging";
import type { MemberDto } from "@/lib/members/schemas";
import { ContractStatusBadge } from "./contract-status";
import { Duration, Price } from "./contract-terms";
import { NewContractDialog } from "./new-contract-dialog";
import { SignDialog } from "./sign-dialog";

function isOver({ running, status }: ContractDto): number {
  return Number(!running && status !== "PENDING_SIGNATURE");
}

export async function MemberContractsCard({ member }: { member: MemberDto }): Promise<ReactNode> {
  if (!(await can("CONTRACT_READ"))) return null;
  const t = await getTranslations("contracts");
  const canWrite = (await can("CONTRACT_WRITE")) && member.status === "ACTIVE";
  const [{ content }, plans] = await Promise.all([
    load(listMemberContracts, { memberId: member.id, size: MAX_PAGE_SIZE }),
    canWrite && plansOnSale(),
  ]);
  const contracts = content.toSorted((a, b) => isOver(a) - isOver(b));
  return (
    <Card title={t("list.title")} actions={plans && <NewContractDialog member={member} plans={plans} />} flush>
      {contracts.length === 0 && <p className="p-4 text-muted">{t("list.noneOfMember")}</p>}
      <ul className="divide-y">
        {contracts.map((contract) => (
          <li
            key={contract.id}
            className="relative flex flex-wrap items-center gap-x-4 gap-y-2 px-4 py-2.5 hover:bg-subtle"
          >
            <div className="min-w-0 flex-1 basis-40">
              <div className="flex flex-wrap items-center gap-x-2">
                <Link
                  href={`/admin/contracts/${contract.id}`}
                  prefetch={false}
                  className="font-medium after:absolute after:inset-0"
                >
                  {contract.templateName}
                </Link>
                <ContractStatusBadge contract={contract} />
              </div>
              <CellNote>
                <Duration {...contract} />
              </CellNote>
            </div>
            {canWrite && contract.status === "PENDING_SIGNATURE" && (
              <SignDialog
                contract={contract}
                trigger={
                  <Button size="sm" className="relative max-sm:order-last max-sm:w-full">
                    {t("sign.action")}
                  </Button>
                }
              />
            )}
            <div className="text-right">
              <Price {...contract} />
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}
