import { runToEnd } from "./shutdown";

interface CommandModule {
  run(args: string[]): Promise<void>;
}

/** Loads only the chosen command. */
export function runCommand(name: string, args: string[]): Promise<void> {
  return runToEnd(async () => ((await import(`./commands/${name}.ts`)) as CommandModule).run(args));
}
