import { z } from "zod";
import { planId } from "@/lib/catalog/schemas";
import { dateOut, eurosOut, id, instantOut } from "@/lib/core/fields";
import { OrganizationType } from "@/lib/core/generated/enums";

export const MAX_CLUBS_AT_ONCE = 200;

const branchDto = z.object({
  id: z.int(),
  name: z.string(),
  type: z.enum(OrganizationType),
  city: z.string().nullable(),
  parentId: z.int().nullable().meta({ description: "Null for the head, whatever lies above it." }),
  parentName: z.string().nullable(),
  depth: z.int().meta({ description: "0 for the head." }),
  closed: z
    .enum(["SUSPENDED", "SECOND_FACTOR_DUE"])
    .nullable()
    .meta({ description: "Why the caller cannot enter it. Nothing is read from such a club." }),
});
export type Branch = z.output<typeof branchDto>;

const figuresDto = z.object({
  activeMembers: z.int(),
  joins: z.int(),
  leavers: z.int(),
  runningContracts: z.int(),
  endingContracts: z.int(),
  recurringRevenue: eurosOut,
  openAmount: eurosOut,
  debits: z.int(),
  returnedDebits: z.int(),
  returnRate: z.number().nullable().meta({ description: "Percent; null without debits." }),
  visitsToday: z.int(),
});
export type GroupFigures = z.output<typeof figuresDto>;

export const groupClubDto = branchDto.extend({
  figures: figuresDto.nullable().meta({ description: "Null for a club that is closed or not yet counted." }),
  countedAt: instantOut.nullable(),
});
export type GroupClub = z.output<typeof groupClubDto>;

export const groupOverviewDto = z.object({
  total: figuresDto,
  countedAt: instantOut.nullable().meta({ description: "Of the oldest count in the total." }),
  clubs: z.array(groupClubDto),
});

const copyDto = z.object({
  state: z.enum(["MISSING", "DIFFERENT", "SAME"]),
  differences: z.array(z.string()).meta({ description: "The template's fields that handing down overwrites." }),
  editedByClub: z.boolean().meta({ description: "Some of those are the club's own changes." }),
  nameTaken: z.boolean().meta({ description: "Another active template of the club has the same name. It stays." }),
  archived: z.boolean(),
  price: eurosOut.nullable(),
  runningContracts: z.int(),
  handedDownOn: dateOut.nullable(),
});
export type CopyState = z.output<typeof copyDto>;

export const clubCopyDto = branchDto.extend({ copy: copyDto.nullable() });
export type ClubCopy = z.output<typeof clubCopyDto>;

export const handDownInput = planId.extend({ clubIds: z.array(id("organizations")).min(1).max(MAX_CLUBS_AT_ONCE) });
export const handDownDto = z.object({ created: z.int(), updated: z.int(), unchanged: z.int() });
