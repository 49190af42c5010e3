import { readdirSync } from "node:fs";
import path from "node:path";
import type { Locale } from "@/lib/core/phrases";
import { mayOpen, VIEWERS, type Viewer } from "./access";

export interface Target {
  /** As in app/, without the groups in parentheses. */
  route: string;
  url: string;
  cookies?: Record<string, string>;
}

export interface Visit extends Target {
  viewer: Viewer;
  locale: Locale;
}

/** Addresses for the routes that need an id, a token or a cookie. */
export type Samples = Record<string, (string | Omit<Target, "route">)[]>;

const LOCALES = ["de", "en"] as const;

export function routesOfApp() {
  return readdirSync(path.resolve(import.meta.dirname, "../../../app"), { recursive: true, encoding: "utf8" })
    .filter((file) => path.basename(file) === "page.tsx")
    .map((file) => file.split(path.sep).slice(0, -1))
    .map((folders) => `/${folders.filter((folder) => !folder.startsWith("(")).join("/")}`)
    .sort();
}

export function targetsOf(routes: string[], samples: Samples): Target[] {
  const lacking = routes.filter((route) => route.includes("[") && !samples[route]?.length);
  if (lacking.length > 0) throw new Error(`samples.ts has no address for ${lacking.join(", ")}`);
  const gone = Object.keys(samples).filter((route) => !routes.includes(route));
  if (gone.length > 0) throw new Error(`samples.ts names what is no page: ${gone.join(", ")}`);
  return routes.flatMap((route) =>
    (samples[route] ?? [route]).map((sample) => ({
      route,
      ...(typeof sample === "string" ? { url: sample } : sample),
    })),
  );
}

export function wholeMatrix(targets: Target[]): Visit[] {
  return targets.flatMap((target) =>
    VIEWERS.flatMap((viewer) => LOCALES.map((locale) => ({ ...target, viewer, locale }))),
  );
}

function areaOf({ route }: Target) {
  return /^\/(admin|portal|platform)\b/.exec(route)?.[1] ?? "public";
}

/**
 * Each address is opened once and refused once, by the role and language that have had the fewest turns in its area.
 * Whoever is still without a turn in an area then gets one.
 */
export function coveringSubset(targets: Target[]): Visit[] {
  const turns = new Map<string, number>();
  const keyOf = (visit: Visit) =>
    [areaOf(visit), visit.viewer, visit.locale, mayOpen(visit.viewer, visit.route)].join();
  const turnsOf = (visit: Visit) => turns.get(keyOf(visit)) ?? 0;
  const chosen: Visit[] = [];
  const choose = (visit: Visit) => {
    chosen.push(visit);
    turns.set(keyOf(visit), turnsOf(visit) + 1);
  };
  for (const target of targets) {
    const candidates = wholeMatrix([target]).sort((a, b) => turnsOf(a) - turnsOf(b));
    for (const opens of [true, false]) {
      const next = candidates.find(({ viewer, route }) => mayOpen(viewer, route) === opens);
      if (next) choose(next);
    }
  }
  for (const visit of wholeMatrix(targets)) if (turnsOf(visit) === 0) choose(visit);
  return chosen;
}
