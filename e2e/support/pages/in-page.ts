// These functions run in the browser, so each stands alone.

declare const window: { next: { router: { push(url: string): void } } };

/** What a click on a link does. */
export function navigate(url: string) {
  window.next.router.push(url);
}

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
  // Without the values of most attributes, among which are ids that differ from load to load.
  const elements = [...main.querySelectorAll("*")].map((element) =>
    [element.tagName, element.getAttribute("class"), element.ariaLabel, element.getAttributeNames().sort()].join(),
  );
  const text = document.body.innerText;
  return {
    language: document.documentElement.lang,
    text: [document.title, text, ...labels].join("\n"),
    heading: document.querySelector("h1")?.textContent ?? "",
    overhang: document.documentElement.scrollWidth - innerWidth,
    content: [document.title, main.textContent, ...elements].join("\n"),
    frame: text.replace(main.innerText, ""),
  };
}
