import { parseArgs } from "node:util";
import { z } from "zod";
import { SetupError } from "@/lib/core/config";

const count = z.coerce.number().int().positive();
const options = z.object({
  only: z.string().optional(),
  rows: count.min(10).default(100_000),
  members: count.min(1000).default(100_000),
  seconds: count.default(3),
  rounds: count.optional(),
  "tryton-billing": z.coerce.number().positive().optional(),
  "tryton-sepa": z.coerce.number().positive().optional(),
  keep: z.string().min(1).optional(),
});

export type Options = z.output<typeof options>;

export function readOptions(): Options {
  const names = Object.keys(options.shape);
  try {
    const flags = Object.fromEntries(names.map((name) => [name, { type: "string" } as const]));
    return options.parse(parseArgs({ options: flags }).values);
  } catch (error) {
    const cause = error instanceof z.ZodError ? `--${error.issues[0]?.path.join()} cannot have that value. ` : "";
    throw new SetupError(`${cause}The options are --${names.join(", --")}, each with a value (docs/performance.md).`);
  }
}
