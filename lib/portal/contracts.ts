import { z } from "zod";
import { agePricesOf } from "@/lib/catalog/plan-parts";
import { CONTRACT_PARTS, feeOn, loadContractRow } from "@/lib/contracts/contract-dto";
import { contractPdf } from "@/lib/contracts/contract-pdf";
import { describeContract, priceContracts } from "@/lib/contracts/get-contract";
import type { ContractDto } from "@/lib/contracts/schemas";
import type { IsoDate } from "@/lib/core/dates";
import { downloadOut } from "@/lib/core/files";
import { clubOperation } from "@/lib/core/operation";
import { PDF } from "@/lib/documents/print";
import { isUnderAge } from "@/lib/members/age";
import { isPaidByAnother, NOT_DISCARDED, ownMemberIds, partiesToContract } from "./acting";
import { listedContract, ownContractDetail, ownContractId } from "./contract-schemas";
import { readPortalRules } from "./settings";

/** Once notice is given, a freeze or a new plan could move the end that was confirmed. */
export function isChangeable({ status, billingCycle }: ContractDto): boolean {
  return status === "ACTIVE" && billingCycle !== "ONE_TIME";
}

function lastsUntil(day: IsoDate): (part: { endDate: IsoDate | null }) => boolean {
  return ({ endDate }) => !endDate || endDate >= day;
}

export const listOwnContracts = clubOperation({
  name: "portal.contracts",
  summary: "List the contracts of the signed-in member and their wards, the newest first",
  route: { method: "GET", path: "/api/portal/contracts" },
  permission: "SELF_SERVICE",
  input: z.object({}),
  output: z.array(listedContract),
  example: {},
  async run(_input, context) {
    const rows = await context.db.contract.findMany({
      where: { memberId: { in: await ownMemberIds(context) }, ...NOT_DISCARDED },
      include: CONTRACT_PARTS,
      orderBy: { number: "desc" },
    });
    return (await priceContracts(context, rows)).map((contract) => ({
      ...contract,
      discounts: contract.discounts.filter(lastsUntil(context.today)),
    }));
  },
});

export const getOwnContract = clubOperation({
  name: "portal.contract",
  summary: "Get an own contract with its terms, next charges and earliest end",
  route: { method: "GET", path: "/api/portal/contracts/{id}" },
  permission: "SELF_SERVICE",
  input: ownContractId,
  output: ownContractDetail,
  example: { id: 1 },
  async run({ id }, context) {
    const { today } = context;
    const parties = await partiesToContract(context, id);
    const contract = await describeContract(context, id);
    const rules = await readPortalRules(context);
    const isAdult = !isUnderAge(context, parties.self);
    const mayChange = isAdult && isChangeable(contract);
    const isNotOver = lastsUntil(today);
    const { items, withdrawalDeadline, cancellationKind, startDate } = contract;
    const isComing = (day: string): boolean => day > today && day > startDate;
    return {
      ...contract,
      extras: items.filter((item) => ["ADD_ON", "FLAT_FEE", "FREEZE_FEE"].includes(item.kind) && isNotOver(item)),
      discounts: contract.discounts.filter(isNotOver),
      pricedByAge: agePricesOf(feeOn(await loadContractRow(context, id), today)).length > 0,
      freezes: contract.freezes.filter(isNotOver),
      comingPlan:
        items
          .filter(({ kind }) => kind === "MEMBERSHIP_FEE")
          .slice(1)
          .findLast((item) => isComing(item.startDate)) ?? null,
      may: {
        changePlan: mayChange && rules.planChangeAllowed && !isPaidByAnother(parties),
        freeze: mayChange && rules.freezeAllowed,
        cancel: isAdult && contract.status === "ACTIVE",
        withdraw: isAdult && cancellationKind !== "WITHDRAWAL" && !!withdrawalDeadline && withdrawalDeadline >= today,
      },
    };
  },
});

export const downloadOwnContract = clubOperation({
  name: "portal.contractPdf",
  summary: "Download an own contract as a PDF",
  route: { method: "GET", path: "/api/portal/contracts/{id}/pdf", download: PDF },
  permission: "SELF_SERVICE",
  input: ownContractId,
  output: downloadOut,
  example: { id: 1 },
  async run({ id }, context) {
    await partiesToContract(context, id);
    return contractPdf(context, id);
  },
});
