import { SetupError } from "@/lib/core/config";
import { progress } from "../bootstrap/output.mjs";
import { ALL_PROGRAMS, compiled } from "../bootstrap/programs.mjs";
import { buildWhenStale } from "../build";
import { packageBuild } from "../packaged-web";

export async function run(args: string[]): Promise<void> {
  const isForPackage = args.includes("--package");
  if (isForPackage && process.env.NEXT_DIST_DIR) throw new SetupError("Unset NEXT_DIST_DIR to make the package.");
  await buildWhenStale();
  for (const program of ALL_PROGRAMS) await compiled(program);
  if (isForPackage) packageBuild();
  progress("The build is up to date");
}
