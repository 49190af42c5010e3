#!/usr/bin/env node
// This file and those in bootstrap/ run before any package is installed, so they import Node's own modules only.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { reportFailure } from "./bootstrap/output.mjs";
import { prepareAsPackage } from "./bootstrap/package.mjs";
import { generateWhenStale, installWhenStale } from "./bootstrap/prepare.mjs";
import { ALL_PROGRAMS, compiled } from "./bootstrap/programs.mjs";
import { IS_PACKAGE, ROOT } from "./bootstrap/tools.mjs";
import { chooseCommand } from "./bootstrap/usage.mjs";

if (process.env.DATA_DIR) process.env.DATA_DIR = path.resolve(process.env.DATA_DIR);
process.chdir(ROOT);
process.env.NEXT_TELEMETRY_DISABLED = "1";
process.env.CHECKPOINT_DISABLE = "1";
// Next.js would read .env files, and the web server would then have other settings than the worker.
process.env.__NEXT_PROCESSED_ENV = "true";
// Prisma queues queries on one connection, which pg 8 supports and warns of. An operator can do nothing about it.
if (!process.noDeprecation) {
  process.noDeprecation = true;
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ""} --no-deprecation`.trim();
}

try {
  const { name, command, args } = chooseCommand(process.argv.slice(2));
  if (IS_PACKAGE) {
    prepareAsPackage(name, command, args);
  } else {
    await installWhenStale({ withDevelopmentTools: command.needsDevelopmentTools ?? false });
    await generateWhenStale();
  }
  const program = ALL_PROGRAMS.find((each) => each === `commands/${name}`);
  if (program) {
    process.setSourceMapsEnabled(true);
    const { default: run } = await import(pathToFileURL(await compiled(program)).href);
    await run(args);
  } else {
    await import("./bootstrap/typescript.mjs");
    const { runCommand } = await import("./run-command");
    await runCommand(name, args);
  }
} catch (error) {
  reportFailure(error);
  process.exit(1);
}
