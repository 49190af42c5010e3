import { defineConfig } from "@playwright/test";
import { findChromium } from "./cli/chromium";

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  // Each test runs a whole installation and often waits for it, so three at a time keep two cores busy.
  workers: 3,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    browserName: "chromium",
    // Without a GPU, Chromium emulates one and takes a whole core for it.
    launchOptions: { executablePath: findChromium(), args: ["--disable-gpu"] },
    actionTimeout: 20_000,
    // Recording a trace is costly, so it is left to `--trace on`.
    screenshot: "only-on-failure",
  },
});
