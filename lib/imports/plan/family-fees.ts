// Clubs write a family's fee into one of its rows and leave the others empty. Each would otherwise pay all of it.
import { nameKey } from "@/lib/members/label-schemas";
import type { ImportProblem, ImportRecord, ImportValues } from "../record";
import { folded, type ContractRow, type Person } from "./people";
import { warning } from "./problems";

const FAMILY_PLAN = /famil|paar|partner|haushalt|couple|household/i;

/** People belong together by their payer or by their address. */
function householdsOf(planName: string | undefined, { street, postCode }: ImportValues, payerId?: number): string[] {
  if (!planName || !FAMILY_PLAN.test(planName)) return [];
  const ties = [payerId && `payer ${payerId}`, street && `address ${folded(street)} ${postCode ?? ""}`];
  return ties.flatMap((tie) => (tie ? `${nameKey(planName)} ${tie}` : []));
}

/** The row with the fee may be one that is left out for now. */
export function markFamilyFees(people: readonly Person[], rejected: readonly ImportRecord[]): void {
  const rows = people.flatMap(({ id, payerId = id, values, contracts }) =>
    contracts.map((row) => ({ row, households: householdsOf(row.values.planName, values, payerId) })),
  );
  const leftOut = rejected.map((row) => ({ row, households: householdsOf(row.values.planName, row.values) }));
  const feeRows = new Map(
    [...leftOut, ...rows].flatMap(({ row, households }) =>
      row.values.priceCents ? households.map((household) => [household, row.row] as const) : [],
    ),
  );
  for (const { row, households } of rows) {
    if (row.values.priceCents !== undefined) continue;
    row.familyFeeRow = households.map((household) => feeRows.get(household)).find(Boolean);
  }
}

/** For new contracts only: on a known one, an empty cell changes nothing. */
export function withFamilyFee(row: ContractRow, problems: ImportProblem[]): ContractRow {
  if (!row.familyFeeRow) return row;
  problems.push(warning(row, "priceCents", "inFamilyFee", { row: row.familyFeeRow }));
  return { ...row, values: { ...row.values, priceCents: 0 } };
}
