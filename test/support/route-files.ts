import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { RouteHandler } from "@/lib/api/route";

const APP = fileURLToPath(new URL("../../app/", import.meta.url));

function describeFile(file: string) {
  const source = readFileSync(APP + file, "utf8");
  const template = `/${file}`.replace(/\/\([^)]+\)|\/route\.ts$/g, "");
  const pattern = template
    .replace(/\/\[\[\.\.\.(\w+)\]\]/, "(?:/(?<$1>.+))?")
    .replace(/\[\.\.\.(\w+)\]/, "(?<$1>.+)")
    .replace(/\[(\w+)\]/g, "(?<$1>[^/]+)");
  return {
    file,
    template,
    pattern: new RegExp(`^${pattern}$`),
    // As in Next.js: a fixed segment, then a parameter, then the catch-all.
    rank: template.replace(/[^/]+/g, (segment) => (segment.includes("...") ? "2" : segment.includes("[") ? "1" : "0")),
    methods: source.match(/(?<=(?:const|function|as|[{,]) )(GET|POST|PUT|PATCH|DELETE)\b/g) ?? [],
  };
}

let files: ReturnType<typeof describeFile>[] | undefined;

/** Every route.ts of app/. */
export function routeFiles() {
  return (files ??= readdirSync(APP, { recursive: true, encoding: "utf8" })
    .filter((file) => /(^|\/)route\.ts$/.test(file))
    .map(describeFile)
    .sort((a, b) => a.rank.localeCompare(b.rank)));
}

export function routeFileFor(path: string) {
  return routeFiles().find(({ pattern }) => pattern.test(path));
}

/** Answers with the route file that Next.js would choose. */
export async function serveRouteFile(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const found = routeFileFor(pathname);
  if (!found) return new Response(null, { status: 404 });
  const groups = Object.entries(found.pattern.exec(pathname)!.groups ?? {});
  const params = groups.map(([name, value]: [string, string | undefined]) => {
    const segments = value?.split("/").map(decodeURIComponent);
    return [name, found.file.includes(`...${name}`) ? segments : segments?.[0]];
  });
  const handlers: Record<string, RouteHandler> = await import(/* @vite-ignore */ APP + found.file);
  const context = { params: Promise.resolve(Object.fromEntries(params)) };
  return handlers[request.method]?.(request, context) ?? new Response(null, { status: 405 });
}
