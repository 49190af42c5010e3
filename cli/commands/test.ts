import { SetupError } from "@/lib/core/config";
import { progress } from "../bootstrap/output.mjs";
import { packaged, runTool, WITH_TYPESCRIPT } from "../bootstrap/tools.mjs";
import { buildWhenStale } from "../build";
import { provideChromium } from "../chromium";

function check(tool: string, ...args: string[]): Promise<void> {
  // Each tool chooses its own mode, whatever the shell says.
  return runTool([...packaged(tool), ...args], { env: { NODE_ENV: undefined }, failure: `Failed: ${tool}.` });
}

let providing: Promise<void> | undefined;

/** Once for all checks, since two installations at a time would fail. */
function chromiumReady(): Promise<void> {
  return (providing ??= provideChromium());
}

const CHECKS: Record<string, () => Promise<void>> = {
  lint: () => check("eslint", "--max-warnings=0", "."),
  format: () => check("prettier", "--check", "."),
  types: () => check("tsc"),
  unit: () => check("vitest", "run", "--reporter=dot"),
  async browser() {
    await buildWhenStale();
    await chromiumReady();
    await check("playwright", "test");
  },
  async pages() {
    await chromiumReady();
    const env = { NODE_ENV: undefined, PAGES: "all" };
    await runTool([...packaged("playwright"), "test", "pages.spec", "--workers=1"], { env, failure: "Failed: pages." });
  },
  public: () => check("vitest", "run", "--config", "vitest.public.config.ts"),
  async package() {
    await chromiumReady();
    await runTool([process.execPath, ...WITH_TYPESCRIPT, "test/package/main.ts"], { failure: "Failed: package." });
  },
};

/** All pages as all roles take long, the public files are no part of the project, and the package needs the registry. */
const ONLY_WHEN_NAMED = ["pages", "public", "package"];

/** The named checks, or else the usual ones. A name after a plus is added to the usual ones. */
function choose(args: string[]): string[] {
  const known = Object.keys(CHECKS);
  const names = args.map((name) => name.replace(/^\+/, ""));
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new SetupError(`There is no check "${unknown}". Choose from: ${known.join(", ")}.`);
  const hasUsual = args.every((name) => name.startsWith("+"));
  return known.filter((name) => names.includes(name) || (hasUsual && !ONLY_WHEN_NAMED.includes(name)));
}

export async function run(args: string[]): Promise<void> {
  const chosen = choose(args);
  const inTurn = async (checks: string[]): Promise<void> => {
    for (const name of checks.filter((each) => chosen.includes(each))) {
      progress(`Checking: ${name}`);
      await CHECKS[name]?.();
    }
  };
  // These mostly use one core. Beside the unit tests, they fill the time in which those wait.
  const beside = ["lint", "types", "format", "package"];
  const lanes = chosen.includes("unit") ? [beside, ["unit"]] : [["lint"], ["types"], ["format"]];
  await Promise.all([...lanes.map(inTurn), chosen.includes("browser") && chromiumReady()]);
  await inTurn(Object.keys(CHECKS).filter((name) => !lanes.flat().includes(name)));
  progress(`Passed: ${chosen.join(", ")}`);
}
