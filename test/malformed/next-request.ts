// What Next.js does around a route file, as far as ours need it.
import { AsyncLocalStorage } from "node:async_hooks";
import { NextRequest } from "next/server";
import { serveRouteFile } from "@/test/support/route-files";

const current = new AsyncLocalStorage<NextRequest>();

/** Stands in for `next/headers`. */
export const nextHeaders = {
  headers: async () => current.getStore()!.headers,
  cookies: async () => current.getStore()!.cookies,
};

export async function serveAsNext(plain: Request): Promise<Response> {
  const request = new NextRequest(plain);
  try {
    return await current.run(request, () => serveRouteFile(request));
  } catch (error) {
    // `redirect()` and `notFound()` throw, with their status in the digest.
    const status = /^NEXT_.*;(\d{3});?$/.exec((error as { digest?: string }).digest ?? "")?.[1];
    if (!status) throw error;
    return new Response(null, { status: Number(status) });
  }
}
