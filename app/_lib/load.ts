import { headers } from "next/headers";
import { forbidden, notFound, redirect } from "next/navigation";
import { cache } from "react";
import type { Caller } from "@/lib/core/caller";
import { isAppError } from "@/lib/core/errors";
import { isOperation } from "@/lib/core/operation";
import { readerFor } from "@/lib/core/read-together";
import { observe } from "@/lib/core/request-metrics";
import { loginPath } from "./request-path";
import { currentCaller } from "./session";
import { withUrlState, type SearchParams } from "./url-state";

export interface PageProps<Parameter extends string = never> {
  params: Promise<Record<Parameter, string>>;
  searchParams: Promise<SearchParams>;
}

const currentReader = cache(async () => readerFor(await currentCaller()));

/** Calls an operation for a page. `input` outranks `searchParams`; a refusal becomes the page that explains it. */
export async function load<Input extends object, Output>(
  operation: (caller: Caller, input: Input) => Promise<Output>,
  input: NoInfer<Input>,
  searchParams: SearchParams = {},
): Promise<Output> {
  const read = await currentReader();
  try {
    return await observe("page", isOperation(operation) ? operation.spec.name : "other", () =>
      withUrlState(searchParams, (state) => read(operation, { ...state, ...input })),
    );
  } catch (error) {
    if (!isAppError(error)) throw error;
    if (error.code === "UNAUTHORIZED") redirect(loginPath(await headers()));
    if (error.phrase.key === "auth.errors.secondFactorDue") redirect("/second-factor");
    if (error.code === "FORBIDDEN") forbidden();
    // What is still invalid came from the path, as in /admin/members/abc.
    if (error.code === "ENTITY_NOT_FOUND" || error.code === "VALIDATION_ERROR") notFound();
    throw error;
  }
}
