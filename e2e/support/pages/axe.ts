// axe takes most of a visit's time, so it is spared what it has already seen.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Page } from "@playwright/test";

interface Rule {
  id: string;
  impact: string;
  enabled: boolean;
  tags: string[];
  matches(element: Element, ...rest: unknown[]): boolean;
}

interface Axe {
  /** The public `getRules()` leaves out a rule's impact and what it applies to. */
  _audit: { rules: Rule[] };
  run(
    context: object,
    options: object,
  ): Promise<{ violations: { id: string; nodes: { html: string; failureSummary?: string }[] }[] }>;
}

declare const window: { axe?: Axe; loadAxe(): void };

const plugin = createRequire(import.meta.url).resolve("@axe-core/playwright");
const source = readFileSync(createRequire(plugin).resolve("axe-core/axe.min.js"), "utf8");

/** Wrapped, so that a page which axe skips does not pay for starting it. */
export const AXE_SCRIPT = `window.loadAxe = function () {\n${source}\n};`;

/** Runs in the browser. `looks` counts how often each pairing of colours and type has been measured. */
async function runAxe({ content, frame, looks }: { content: boolean; frame: boolean; looks: Record<string, number> }) {
  const MEASUREMENTS_PER_LOOK = 5;
  const SMALLEST_TARGET = 24;
  if (!window.axe) window.loadAxe();
  const rules = window
    .axe!._audit.rules.filter(({ impact }) => impact === "serious" || impact === "critical")
    .filter(({ enabled, tags }) => (enabled || tags.includes("wcag22aa")) && !tags.includes("experimental"));

  function backdropOf(element: Element | null): string {
    if (!element) return "";
    const { backgroundColor, opacity } = getComputedStyle(element);
    const own = backgroundColor === "rgba(0, 0, 0, 0)" && opacity === "1" ? "" : backgroundColor + opacity;
    return own + backdropOf(element.parentElement);
  }
  const [contrast, size] = ["color-contrast", "target-size"].map((name) => rules.find(({ id }) => id === name)!) as [
    Rule,
    Rule,
  ];
  const [hasText, isTarget] = [contrast.matches, size.matches];
  contrast.matches = (element, ...rest) => {
    const { color, fontSize, fontWeight } = getComputedStyle(element);
    const look = [color, fontSize, fontWeight, backdropOf(element)].join();
    const count = looks[look] ?? 0;
    if (count >= MEASUREMENTS_PER_LOOK || !element.checkVisibility() || !hasText(element, ...rest)) return false;
    looks[look] = count + 1;
    return true;
  };
  size.matches = (element, ...rest) => {
    const { width, height } = element.getBoundingClientRect();
    return Math.min(width, height) < SMALLEST_TARGET && isTarget(element, ...rest);
  };

  const main = document.querySelector("main") ?? document.body;
  const exclude: Element[] = content || main === document.body ? [] : [main];
  for (let inner: Element = main; !frame && inner !== document.body; inner = inner.parentElement!) {
    exclude.push(...[...inner.parentElement!.children].filter((sibling) => sibling !== inner));
  }
  const runOnly = rules.map(({ id }) => id);
  const options = { runOnly, resultTypes: ["violations"], selectors: false, preload: false, iframes: false };
  const { violations } = await window.axe!.run({ exclude }, options);
  [contrast.matches, size.matches] = [hasText, isTarget];
  const findings = violations.map(({ id, nodes: [node] }) => {
    const reason = node?.failureSummary?.split("\n")[1]?.trim();
    return `axe ${id}: ${node?.html.slice(0, 200)} (${reason})`;
  });
  return { findings, looks };
}

export class AxeChecker {
  private readonly checked = new Set<string>();
  private readonly looks: Record<string, number> = {};

  /** Serious and critical findings in the page's main content and in the frame around it. */
  async check(page: Page, width: number, seen: { content: string; frame: string }) {
    const [content, frame] = [this.isNew(width, seen.content), this.isNew(width, seen.frame)];
    if (!content && !frame) return [];
    const { findings, looks } = await page.evaluate(runAxe, { content, frame, looks: this.looks });
    Object.assign(this.looks, looks);
    return findings;
  }

  private isNew(width: number, markup: string) {
    const key = createHash("sha1").update(`${width} ${markup}`).digest("base64");
    return !this.checked.has(key) && Boolean(this.checked.add(key));
  }
}
