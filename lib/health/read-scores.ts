import { z } from "zod";
import { rolesIn, type Caller } from "@/lib/core/caller";
import type { Db } from "@/lib/core/database";
import { addDays, fromDbDate, mondayOf, toDbDate } from "@/lib/core/dates";
import { found } from "@/lib/core/errors";
import { entityId } from "@/lib/core/fields";
import type { HealthSnapshot } from "@/lib/core/generated/client";
import { clubOperation, installationOperation } from "@/lib/core/operation";
import { permissionsOf } from "@/lib/core/permissions";
import { acrossTenants, type ClubContext } from "@/lib/core/tenancy";
import { loadWeights } from "./config";
import { healthScoreDto, type HealthScoreDto } from "./schemas";
import { HISTORY_WEEKS, isAtRisk, overallScore, trendOf, type Weights } from "./score";
import { takeSnapshot } from "./snapshots";

/** One organization's snapshots, the oldest first. */
function toScores(organizationName: string, snapshots: HealthSnapshot[], weights: Weights): HealthScoreDto[] {
  const byWeek = new Map(snapshots.map((each) => [fromDbDate(each.week), overallScore(each, weights)]));
  return snapshots.map((snapshot) => {
    const week = fromDbDate(snapshot.week);
    const overall = byWeek.get(week) ?? null;
    return {
      entityId: snapshot.organizationId,
      overallScore: overall,
      loginFrequencyScore: snapshot.loginFrequency,
      featureAdoptionScore: snapshot.featureAdoption,
      memberActivityScore: snapshot.memberActivity,
      paymentHealthScore: snapshot.paymentHealth,
      supportSentimentScore: snapshot.supportSentiment,
      calculatedAt: snapshot.calculatedAt.toISOString(),
      week,
      trend: trendOf(overall, byWeek.get(addDays(week, -7)) ?? null),
      organizationName,
    };
  });
}

async function loadHistory({ db, club, today }: ClubContext): Promise<HealthScoreDto[]> {
  const last = mondayOf(today);
  // One more week is read, for the trend of the first.
  const weekBefore = addDays(last, -7 * HISTORY_WEEKS);
  const snapshots = await db.healthSnapshot.findMany({
    where: { organizationId: club.id, week: { gte: toDbDate(weekBefore), lte: toDbDate(last) } },
    orderBy: { week: "asc" },
  });
  return toScores(club.name, snapshots, await loadWeights(db)).filter(({ week }) => week > weekBefore);
}

async function latestScores(db: Db, caller: Caller): Promise<HealthScoreDto[]> {
  const active = await db.organization.findMany({
    where: { status: "ACTIVE" },
    select: { id: true, name: true, ancestorIds: true },
    orderBy: { name: "asc" },
  });
  const visible = active.filter((each) => permissionsOf(rolesIn(caller, each)).includes("SETTINGS_READ"));
  const lastTwo = await db.$queryRaw<HealthSnapshot[]>`
    SELECT organization_id AS "organizationId", week, login_frequency AS "loginFrequency",
           feature_adoption AS "featureAdoption", member_activity AS "memberActivity", payment_health AS "paymentHealth",
           support_sentiment AS "supportSentiment", calculated_at AS "calculatedAt"
    FROM unnest(${visible.map(({ id }) => id)}::integer[]) club,
      LATERAL (SELECT * FROM health_snapshots WHERE organization_id = club ORDER BY week DESC LIMIT 2) snapshot
    ORDER BY week`;
  const byClub = new Map<number, HealthSnapshot[]>();
  for (const row of lastTwo) byClub.set(row.organizationId, [...(byClub.get(row.organizationId) ?? []), row]);
  const weights = await loadWeights(db);
  return visible.flatMap(({ id, name }) => toScores(name, byClub.get(id) ?? [], weights).slice(-1));
}

export const getHealthScore = clubOperation({
  name: "health.score",
  summary: "Get an organization's current health score",
  description: "It is measured now and kept as the running week's snapshot, so that the lists agree with it.",
  route: { method: "GET", path: "/api/health-score/{entityId}" },
  permission: "SETTINGS_READ",
  input: z.object({ entityId }),
  output: healthScoreDto,
  example: {},
  async run(_input, context) {
    await takeSnapshot(context);
    return found((await loadHistory(context)).at(-1));
  },
});

export const getHealthHistory = clubOperation({
  name: "health.history",
  summary: "Get an organization's health scores of the last 12 weeks",
  description: "The oldest comes first. A week without a snapshot is left out.",
  route: { method: "GET", path: "/api/health-score/history/{entityId}" },
  permission: "SETTINGS_READ",
  input: z.object({ entityId }),
  output: z.array(healthScoreDto),
  example: {},
  run: (_input, context) => loadHistory(context),
});

export const listHealthScores = installationOperation({
  name: "health.scores",
  summary: "List the latest health score of each active organization that the caller may see",
  route: { method: "GET", path: "/api/health-score" },
  permission: "SETTINGS_READ",
  input: z.object({}),
  output: z.array(healthScoreDto),
  example: {},
  run: (_input, { caller }) => acrossTenants("platform", (db) => latestScores(db, caller)),
});

export const listAtRisk = installationOperation({
  name: "health.atRisk",
  summary: "List the organizations whose health score is below 70",
  description: "The lowest comes first. A group admin sees their group, and a club itself.",
  route: { method: "GET", path: "/api/health-score/at-risk" },
  permission: "SETTINGS_READ",
  input: z.object({}),
  output: z.array(healthScoreDto),
  example: {},
  async run(_input, { caller }) {
    const scores = await listHealthScores(caller, {});
    return scores
      .filter((score) => isAtRisk(score.overallScore))
      .sort((a, b) => Number(a.overallScore) - Number(b.overallScore));
  },
});
