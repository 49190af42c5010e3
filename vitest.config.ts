import { defineConfig } from "vitest/config";
import { BaseSequencer, type TestSpecification } from "vitest/node";

const LONGEST = [
  "lib/permissions.test.ts",
  "test/malformed/malformed.test.ts",
  "test/conformance/conformance.test.ts",
  "test/faults/faults.test.ts",
  "lib/portal/isolation.test.ts",
  "test/history/histories.test.ts",
];

/** Without earlier timings, Vitest goes by file size. A short file that runs long would end alone on one core. */
class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    const rank = ({ moduleId }: TestSpecification): number => (LONGEST.some((file) => moduleId.endsWith(file)) ? 0 : 1);
    return (await super.sort(files)).sort((a, b) => rank(a) - rank(b));
  }
}

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["**/*.test.ts"],
    exclude: ["**/node_modules/**", ".next*/**", "data/**", "data-demo/**", "e2e/**", "test/public/**"],
    globalSetup: "test/support/global-setup.ts",
    setupFiles: "test/support/setup.ts",
    // The logger reads its level on import, before any set-up code has run.
    env: { LOG_LEVEL: "error" },
    // A test mostly waits for PostgreSQL, so every core can take one.
    maxWorkers: "100%",
    // Loading and warming up the product takes longer than most files' tests. Each file still gets a new database.
    isolate: false,
    sequence: { sequencer: LongestFirst },
    // It imports "next/server" without an extension, which only a bundler resolves.
    server: { deps: { inline: ["next-auth"] } },
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
