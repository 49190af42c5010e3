import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** No WCAG 2.2 AA finding by axe, and no sideways scrolling. */
export async function expectAccessible(page: Page) {
  await page.waitForFunction(() => document.title !== "" && document.getAnimations().length === 0);
  const { violations } = await new AxeBuilder({ page })
    // Runs in the page itself, without opening a second one.
    .setLegacyMode()
    .withTags(["wcag2a", "wcag2aa", "wcag21aa", "wcag22aa"])
    .analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);
}
