import { rm } from "node:fs/promises";
import { expect, test } from "@playwright/test";
import { startInstallation, type Installation } from "./support/installation";
import { mayOpen, VIEWERS } from "./support/pages/access";
import { Inspector } from "./support/pages/inspector";
import { coveringSubset, routesOfApp, targetsOf, wholeMatrix } from "./support/pages/plan";
import { prepareSamples } from "./support/pages/samples";
import { tour } from "./support/pages/tour";
import { copySampleClub, SEEDING_TIMEOUT_MS } from "./support/sample-club";

const IS_WHOLE_MATRIX = process.env.PAGES === "all";
const TIMEOUT_PER_VISIT_MS = 5000;

test.describe.configure({ mode: "default" });

let DATA_DIR: string;
let demo: Installation;

test.beforeAll(async () => {
  test.setTimeout(SEEDING_TIMEOUT_MS);
  ({ dataDir: DATA_DIR } = await copySampleClub());
  demo = await startInstallation({ DATA_DIR }, "demo");
});

test.afterAll(async () => {
  await demo?.stop();
  await rm(DATA_DIR, { recursive: true, force: true, maxRetries: 10 });
});

test("a page with a parameter needs a sample, and the subset leaves out no page, role or language", () => {
  expect(() => targetsOf(["/admin/boats/[id]"], {})).toThrow("no address for /admin/boats/[id]");
  const routes = routesOfApp();
  const subset = coveringSubset(routes.map((route) => ({ route, url: route })));
  const opened = subset.filter(({ viewer, route }) => mayOpen(viewer, route));
  expect(new Set(opened.map(({ route }) => route))).toEqual(new Set(routes));
  expect(new Set(opened.map(({ viewer, locale }) => viewer + locale)).size).toBe(VIEWERS.length * 2);
});

test("each check catches a planted fault", async ({ browser }) => {
  const inspector = await Inspector.open(browser, demo.url);
  expect(await inspector.inspect("/login", "en")).toEqual([]);
  const plant = () => {
    console.error("planted");
    const faults =
      '<p style="color: #ccc">members.fields.nickname</p><div style="width: 500px; height: 1px"></div><img src="/icon.svg">';
    document.querySelector("main")!.insertAdjacentHTML("beforeend", faults);
  };
  const findings = await inspector.inspect("/forgot-password", "en", { inApp: true, plant });
  expect(findings.sort()).toEqual([
    expect.stringMatching(/^axe color-contrast: .* at 1280 px$/),
    expect.stringMatching(/^axe color-contrast: .* at 390 px$/),
    expect.stringMatching(/^axe image-alt: .* at 1280 px$/),
    expect.stringMatching(/^axe image-alt: .* at 390 px$/),
    expect.stringMatching(/^console error: planted/),
    "missing translation: members.fields.nickname",
    "scrolls sideways at 390 px",
  ]);
  expect(await inspector.inspect("/no-such-page", "en")).toContainEqual(expect.stringMatching(/^error page/));
  await inspector.page.context().close();
});

test("every page is sound for those who may open it, and refuses the others", async ({ browser }) => {
  const { clubId, samples } = await prepareSamples(demo);
  const visits = (IS_WHOLE_MATRIX ? wholeMatrix : coveringSubset)(targetsOf(routesOfApp(), samples));
  test.setTimeout(visits.length * TIMEOUT_PER_VISIT_MS);
  const opened = visits.filter(({ viewer, route }) => mayOpen(viewer, route)).length;
  console.log(`Opening ${opened} pages, and asking for ${visits.length - opened} refusals`);
  const findings = await tour(browser, demo, clubId, visits);
  // A server component reports a missing message in the server's log, even where no text shows it.
  const logged = demo.output().match(/(MISSING_MESSAGE|FORMATTING_ERROR|INVALID_MESSAGE).*/g) ?? [];
  expect([...findings, ...new Set(logged)]).toEqual([]);
});
