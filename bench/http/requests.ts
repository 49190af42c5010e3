import type { PostgresAccess } from "@/cli/postgres";
import { systemCaller } from "@/lib/core/caller";
import { inClub } from "@/lib/core/tenancy";
import { CLUB_ID } from "../clubs/build";
import { openCopyOfClub, sizesOf } from "../clubs/provide";
import { openDatabase, type Scratch } from "../databases";
import { whole } from "../measure";
import type { Options } from "../options";
import { printTargets } from "../targets";
import { timeAfterChanges } from "./after-change";
import { p95Of, putLoad, rateOf, timeCall, type Limit, type Load } from "./load";
import { billingRun, SCENARIOS, type ScenarioName } from "./scenarios";
import { signIn, type Site } from "./site";
import { startWebServer } from "./web-server";

const CALLS: ScenarioName[] = ["check-in", "member search", "member by id"];
const PAGES: ScenarioName[] = ["member page", "transaction list", "dashboard"];
const DATABASES = { small: "second_trial", large: "trial" } satisfies Record<string, Scratch>;
/** Its rate rises for thousands of requests, and a cold one would flatter every share. */
const EMPTY_ROUTE_WARM_UP: Limit = { turns: 1000 };

type Trial = Load & { site: Site; name: ScenarioName };

async function serve(server: PostgresAccess, members: number, database: Scratch): Promise<Site> {
  await openCopyOfClub(server, members, database);
  // Otherwise the small club's members, who come round again sooner, would be turned away.
  const data = { closingTime: "23:00", antiPassbackMinutes: 0 };
  await inClub(systemCaller(), CLUB_ID, ({ db }) => db.accessSettings.create({ data }));
  return signIn(await startWebServer(), members);
}

function loadsOf(trials: Trial[], site: Site, name: ScenarioName): Load[] {
  return trials.filter((trial) => trial.site === site && trial.name === name);
}

function printRow(name: string, cells: string[]): void {
  console.log(name.padEnd(38) + cells.map((cell) => cell.padStart(26)).join(""));
}

function cellOf(loads: Load[]): string {
  return `${whole(rateOf(loads))}/s, p95 ${p95Of(loads).toFixed(1)} ms`;
}

/** Requests and sizes take turns, so that a slow minute of the machine hits all. Round 0 warms up. */
async function runTrials(sites: Site[], names: ScenarioName[], limit: Limit, rounds: number): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (let round = 0; round <= rounds; round++) {
    for (const name of names) {
      for (const site of sites) {
        if (round === 0) await timeCall(site, SCENARIOS[name](site));
        const load = await putLoad(
          site,
          SCENARIOS[name],
          round === 0 && name === "empty route" ? EMPTY_ROUTE_WARM_UP : limit,
        );
        if (round > 0) trials.push({ site, name, ...load });
      }
    }
  }
  for (const name of names) {
    const cells = sites.map((site) => cellOf(loadsOf(trials, site, name)));
    printRow(name, cells);
  }
  return trials;
}

/** Leaves the product configured for the large club. */
async function printAfterChanges(server: PostgresAccess, small: Site, large: Site): Promise<void> {
  await openDatabase(server, DATABASES.small);
  const ofSmall = await timeAfterChanges(small);
  await openDatabase(server, DATABASES.large);
  for (const [name, time] of await timeAfterChanges(large)) {
    const smallTime = ofSmall.get(name) ?? NaN;
    printRow(name, [`alone ${whole(smallTime)} ms`, `alone ${whole(time)} ms (${(time / smallTime).toFixed(2)})`]);
  }
}

/** Prints its figures and returns whether they meet the targets. */
export async function benchRequests(server: PostgresAccess, options: Options): Promise<boolean> {
  const { seconds, rounds = 3 } = options;
  const sizes = sizesOf(options);
  const [small, large] = [
    await serve(server, sizes[0], DATABASES.small),
    await serve(server, sizes[1], DATABASES.large),
  ];
  const sites = [small, large];
  const heads = sizes.map((members) => `${whole(members)} members`);
  printRow("", heads);
  // Pages come before check-in adds to their visits. Cutting them off by time would leave out the slowest of a few.
  const pages = await runTrials(sites, PAGES, { turns: seconds }, rounds);
  await printAfterChanges(server, small, large);
  const calls = await runTrials(sites, ["empty route", "cached homepage", ...CALLS], { seconds }, rounds);
  const busy = await putLoad(large, SCENARIOS["check-in"], timeCall(large, await billingRun(large)));
  printRow("check-in while billing", ["", cellOf([busy])]);
  printRow("that billing run", ["", `${busy.seconds.toFixed(1)} s`]);
  console.log();
  await Promise.all(sites.map((site) => site.stop()));

  const of = (site: Site, name: ScenarioName): Load[] => loadsOf([...pages, ...calls], site, name);
  const share = (name: ScenarioName): number => rateOf(of(large, name)) / rateOf(of(large, "empty route"));
  return printTargets([
    ...CALLS.map((name) => ({ name: `${name}: rate / empty route's`, value: share(name), atLeast: 0.2 })),
    { name: "cached homepage: rate / empty route's", value: share("cached homepage"), atLeast: 1 },
    ...[...CALLS, ...PAGES].map((name) => ({
      name: `${name}: p95 large / small`,
      value: p95Of(of(large, name)) / p95Of(of(small, name)),
      atMost: 1.5,
    })),
    { name: "check-in: p95 while billing / idle", value: p95Of([busy]) / p95Of(of(large, "check-in")), atMost: 3 },
  ]);
}
