import { SetupError } from "@/lib/core/config";
import { progress } from "../bootstrap/output.mjs";
import { packaged, runTool, WITH_TYPESCRIPT } from "../bootstrap/tools.mjs";
import { buildWhenStale } from "../build";
import { provideChromium } from "../chromium";

function check(tool: string, ...args: string[]): Promise<void> {
  // Each tool chooses its own mode, whatever the shell says.
  return runTool([...packaged(tool), ...args], { env: { NODE_ENV: undefined }, failure: `Failed: ${tool}.` });
}

const CHECKS: Record<string, () => Promise<void>> = {
  lint: () => check("eslint", "--max-warnings=0", "."),
  format: () => check("prettier", "--check", "."),
  types: () => check("tsc"),
  unit: () => check("vitest", "run", "--reporter=dot"),
  async browser() {
    await buildWhenStale();
    await provideChromium();
    await check("playwright", "test");
  },
  async pages() {
    await provideChromium();
    const env = { NODE_ENV: undefined, PAGES: "all" };
    await runTool([...packaged("playwright"), "test", "pages.spec", "--workers=1"], { env, failure: "Failed: pages." });
  },
  public: () => check("vitest", "run", "--config", "vitest.public.config.ts"),
  async package() {
    await provideChromium();
    await runTool([process.execPath, ...WITH_TYPESCRIPT, "test/package/main.ts"], { failure: "Failed: package." });
  },
};

/** All pages as all roles take long, the public files are no part of the project, and the package needs the registry. */
const ONLY_WHEN_NAMED = ["pages", "public", "package"];

export async function run(names: string[]): Promise<void> {
  const known = Object.keys(CHECKS);
  const unknown = names.find((name) => !known.includes(name));
  if (unknown) throw new SetupError(`There is no check "${unknown}". Choose from: ${known.join(", ")}.`);
  const chosen = names.length > 0 ? names : known.filter((name) => !ONLY_WHEN_NAMED.includes(name));
  const inTurn = async (checks: string[]): Promise<void> => {
    for (const name of checks.filter((each) => chosen.includes(each))) {
      progress(`Checking: ${name}`);
      await CHECKS[name]?.();
    }
  };
  // A static check uses one core. Beside the unit tests, it fills the time in which they wait.
  const lanes = chosen.includes("unit") ? [["lint", "types", "format"], ["unit"]] : [["lint"], ["types"], ["format"]];
  await Promise.all(lanes.map(inTurn));
  await inTurn(["browser", ...ONLY_WHEN_NAMED]);
  progress(`Passed: ${chosen.join(", ")}`);
}
