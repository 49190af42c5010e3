import { expect, type Browser, type Page, type Request } from "@playwright/test";
import type { Locale } from "@/lib/core/phrases";
import { AXE_SCRIPT, AxeChecker } from "./axe";
import { isRendered, navigate, readPage, restAfterDrawing } from "./in-page";
import { faultsInText } from "./text-faults";

const WIDTHS = [1280, 390];
const HEIGHT = 800;
const PATIENCE_MS = 30_000;

/** One tab, which keeps its cache of scripts from page to page. */
export class Inspector {
  private errors: string[] = [];
  private readonly pending = new Set<Request>();

  static async open(browser: Browser, baseURL: string, axe = new AxeChecker()) {
    const viewport = { width: WIDTHS[0]!, height: HEIGHT };
    const context = await browser.newContext({ baseURL, viewport, reducedMotion: "reduce" });
    await context.addInitScript(AXE_SCRIPT);
    return new Inspector(await context.newPage(), axe);
  }

  private constructor(
    readonly page: Page,
    private readonly axe: AxeChecker,
  ) {
    page.on("console", (message) => {
      if (message.type() === "error") this.errors.push(`console error: ${message.text()} ${message.location().url}`);
    });
    page.on("pageerror", (error) => this.errors.push(`console error: ${error.message}`));
    page.on("request", (request) => this.pending.add(request));
    page.on("requestfinished", (request) => this.pending.delete(request));
    page.on("requestfailed", (request) => this.pending.delete(request));
  }

  /** Opens the page once, and looks at it at both widths. `inApp` saves loading it anew, and `plant` may spoil it. */
  async inspect(url: string, locale: Locale, { inApp, plant }: { inApp?: boolean; plant?: () => void } = {}) {
    const { page } = this;
    this.errors = [];
    this.pending.clear();
    if (inApp) {
      await page.evaluate(navigate, url);
      await page.waitForURL(({ pathname, search }) => pathname + search === url, { timeout: PATIENCE_MS });
      await this.settle();
    } else {
      await page.goto(url, { timeout: PATIENCE_MS });
    }
    await page.waitForFunction(isRendered, null, { polling: 50, timeout: PATIENCE_MS });
    await this.settle();
    if (plant) await page.evaluate(plant);
    // Starts at the width that the last page ended with, which saves a resize.
    const first = page.viewportSize()!.width;
    const findings = await this.look(first, locale);
    const second = WIDTHS.find((width) => width !== first)!;
    await page.setViewportSize({ width: second, height: HEIGHT });
    await this.settle();
    findings.push(...(await this.look(second, locale)));
    return [...new Set([...this.errors, ...findings])];
  }

  private async settle() {
    do {
      await expect.poll(() => this.pending.size, { intervals: [25], timeout: PATIENCE_MS }).toBe(0);
      await this.page.evaluate(restAfterDrawing);
    } while (this.pending.size > 0);
  }

  private async look(width: number, locale: Locale) {
    const seen = await this.page.evaluate(readPage);
    const byAxe = await this.axe.check(this.page, width, seen);
    return [
      ...faultsInText(seen, locale),
      ...(seen.overhang > 0 ? [`scrolls sideways at ${width} px`] : []),
      ...byAxe.map((finding) => `${finding} at ${width} px`),
    ];
  }
}
