export const COMPONENTS = [
  "loginFrequency",
  "featureAdoption",
  "memberActivity",
  "paymentHealth",
  "supportSentiment",
] as const;

export type Component = (typeof COMPONENTS)[number];
/** From 0 to 100, or null without data. */
export type Components = Record<Component, number | null>;
export type Weights = Record<Component, number>;

export const TRENDS = ["UP", "STABLE", "DOWN"] as const;
export type Trend = (typeof TRENDS)[number];

export const DEFAULT_WEIGHTS: Weights = {
  loginFrequency: 20,
  featureAdoption: 20,
  memberActivity: 25,
  paymentHealth: 25,
  supportSentiment: 10,
};
export const AT_RISK_BELOW = 70;
export const TREND_POINTS = 3;
export const HISTORY_WEEKS = 12;

/** How much of a target is reached, from 0 to 100. Without a target there is nothing to reach. */
export function scoreOf(reached: number, target: number): number | null {
  return target > 0 ? Math.min(100, Math.round((100 * reached) / target)) : null;
}

/** The weighted mean of the components that have data. */
export function overallScore(components: Components, weights: Weights): number | null {
  let [points, total] = [0, 0];
  for (const name of COMPONENTS) {
    const value = components[name];
    if (value === null) continue;
    points += value * weights[name];
    total += weights[name];
  }
  return scoreOf(points, 100 * total);
}

export function trendOf(score: number | null, weekBefore: number | null): Trend | null {
  if (score === null || weekBefore === null) return null;
  if (Math.abs(score - weekBefore) < TREND_POINTS) return "STABLE";
  return score > weekBefore ? "UP" : "DOWN";
}

export function isAtRisk(score: number | null): boolean {
  return score !== null && score < AT_RISK_BELOW;
}
