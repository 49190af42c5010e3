import { readFile } from "node:fs/promises";
import path from "node:path";
import swaggerFolder from "swagger-ui-dist/absolute-path.js";
import { notFound } from "@/lib/core/errors";
import { errorResponse } from "./route";

const PAGE = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Membership One API</title>
    <link rel="icon" href="/icon.svg" />
    <link rel="stylesheet" href="/api/swagger-ui/swagger-ui.css" />
  </head>
  <body>
    <main id="api"></main>
    <script src="/api/swagger-ui/swagger-ui-bundle.js"></script>
    <script src="/api/swagger-ui/start.js"></script>
  </body>
</html>`;

// The validator badge would send the document's address to another host. Hundreds of routes are read by group.
const START = `SwaggerUIBundle({
  url: "/api/api-docs", dom_id: "#api", validatorUrl: null, deepLinking: true,
  docExpansion: "none", filter: true, tagsSorter: "alpha", defaultModelsExpandDepth: -1,
});`;

const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; " +
  "object-src 'none'; base-uri 'none'; frame-ancestors 'none'";

const ASSET_TYPES = new Map([
  ["swagger-ui.css", "text/css"],
  ["swagger-ui-bundle.js", "text/javascript"],
  ["start.js", "text/javascript"],
]);

export function swaggerPage(): Response {
  return new Response(PAGE, {
    headers: { "content-type": "text/html; charset=utf-8", "content-security-policy": POLICY },
  });
}

export async function swaggerAsset(request: Request, name: string): Promise<Response> {
  const type = ASSET_TYPES.get(name);
  if (!type) return errorResponse(notFound("errors.noSuchRoute"), request);
  const file = path.join(/* turbopackIgnore: true */ swaggerFolder(), name);
  return new Response(name === "start.js" ? START : await readFile(/* turbopackIgnore: true */ file, "utf8"), {
    headers: { "content-type": `${type}; charset=utf-8`, "cache-control": "public, max-age=3600" },
  });
}
