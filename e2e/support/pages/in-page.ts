// These functions run in the browser, so each stands alone.

interface AxeViolation {
  id: string;
  nodes: { html: string; impact?: string; failureSummary?: string }[];
}

interface Axe {
  /** The public `getRules()` leaves out a rule's impact. */
  _audit: { rules: { id: string; impact: string; enabled: boolean; tags: string[] }[] };
  run(context: object, options: object): Promise<{ violations: AxeViolation[] }>;
}

declare const window: Window & { axe?: Axe; loadAxe(): void };

/** React has taken over the server's HTML, and no placeholder is left. */
export function isRendered() {
  const headings = [...document.querySelectorAll("h1, h2, h3")];
  return (
    headings.length > 0 &&
    headings.every((heading) => Object.keys(heading).some((key) => key.startsWith("__reactFiber"))) &&
    !document.querySelector('template[id^="B:"], [aria-hidden].animate-pulse')
  );
}

/** Resize observers fire after a frame, and what they change is drawn in the next. */
export async function restAfterDrawing() {
  for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
  await new Promise((resolve) => requestIdleCallback(resolve, { timeout: 2000 }));
}

export function readPage() {
  const attributes = ["aria-label", "placeholder", "title", "alt"];
  const labels = attributes.flatMap((name) =>
    [...document.querySelectorAll(`[${name}]`)].map((element) => element.getAttribute(name)),
  );
  const main = document.querySelector("main") ?? document.body;
  const text = document.body.innerText;
  return {
    language: document.documentElement.lang,
    text: [document.title, text, ...labels].join("\n"),
    heading: document.querySelector("h1")?.textContent ?? "",
    overhang: document.documentElement.scrollWidth - innerWidth,
    content: document.title + main.innerHTML.replace(/_[rR]_\w+_/g, ""),
    frame: text.replace(main.innerText, ""),
  };
}

export async function seriousAxeFindings(parts: { content: boolean; frame: boolean }) {
  if (!window.axe) window.loadAxe();
  const axe = window.axe!;
  const values = axe._audit.rules
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .filter(({ enabled, tags }) => (enabled || tags.includes("wcag22aa")) && !tags.includes("experimental"))
    .map(({ id }) => id);
  const main = document.querySelector("main") ?? document.body;
  const exclude: Element[] = parts.content || main === document.body ? [] : [main];
  for (let inner: Element = main; !parts.frame && inner !== document.body; inner = inner.parentElement!) {
    exclude.push(...[...inner.parentElement!.children].filter((sibling) => sibling !== inner));
  }
  const options = { runOnly: { type: "rule", values }, resultTypes: ["violations"], selectors: false, preload: false };
  const { violations } = await axe.run({ exclude }, { ...options, iframes: false });
  return violations.map(({ id, nodes: [node] }) => {
    const reason = node?.failureSummary?.split("\n")[1]?.trim();
    return `axe ${id}: ${node?.html.slice(0, 200)} (${reason})`;
  });
}
