import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Browser, Page, Request } from "@playwright/test";
import { expect } from "@playwright/test";
import type { Locale } from "@/lib/core/phrases";
import { isRendered, readPage, restAfterDrawing, seriousAxeFindings } from "./in-page";
import { faultsInText } from "./text-faults";

const WIDTHS = [1280, 390];
const HEIGHT = 800;
const PATIENCE_MS = 30_000;

const axePlugin = createRequire(import.meta.url).resolve("@axe-core/playwright");
const AXE = readFileSync(createRequire(axePlugin).resolve("axe-core/axe.min.js"), "utf8");

/** One tab, which keeps its cache of scripts from page to page. */
export class Inspector {
  private errors: string[] = [];
  private readonly pending = new Set<Request>();

  /** `checked` holds what axe has seen, and may be shared among inspectors. */
  static async open(browser: Browser, baseURL: string, checked = new Set<string>()) {
    const viewport = { width: WIDTHS[0]!, height: HEIGHT };
    const context = await browser.newContext({ baseURL, viewport, reducedMotion: "reduce" });
    // Wrapped, so that a page which axe skips does not pay for starting it.
    await context.addInitScript(`window.loadAxe = function () {\n${AXE}\n};`);
    return new Inspector(await context.newPage(), checked);
  }

  private constructor(
    readonly page: Page,
    private readonly checked: Set<string>,
  ) {
    page.on("console", (message) => {
      if (message.type() === "error") this.errors.push(`console error: ${message.text()} ${message.location().url}`);
    });
    page.on("pageerror", (error) => this.errors.push(`console error: ${error.message}`));
    page.on("request", (request) => this.pending.add(request));
    page.on("requestfinished", (request) => this.pending.delete(request));
    page.on("requestfailed", (request) => this.pending.delete(request));
  }

  /** Loads the page once, and looks at it at both widths. `plant` may spoil it first. */
  async inspect(url: string, locale: Locale, plant?: () => void) {
    const { page } = this;
    this.errors = [];
    this.pending.clear();
    await page.goto(url, { timeout: PATIENCE_MS });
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

  private isNew(width: number, markup: string) {
    const key = createHash("sha1").update(`${width} ${markup}`).digest("base64");
    return !this.checked.has(key) && Boolean(this.checked.add(key));
  }

  private async look(width: number, locale: Locale) {
    const seen = await this.page.evaluate(readPage);
    const parts = { content: this.isNew(width, seen.content), frame: this.isNew(width, seen.frame) };
    const byAxe = parts.content || parts.frame ? await this.page.evaluate(seriousAxeFindings, parts) : [];
    return [
      ...faultsInText(seen, locale),
      ...(seen.overhang > 0 ? [`scrolls sideways at ${width} px`] : []),
      ...byAxe.map((finding) => `${finding} at ${width} px`),
    ];
  }
}
