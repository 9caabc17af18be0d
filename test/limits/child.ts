import * as probes from "./probes.js";

process.on("message", async ({ name, args }: { name: keyof typeof probes; args: unknown[] }) => {
  try {
    process.send!({ result: await (probes[name] as (...args: unknown[]) => unknown)(...args) });
  } catch (error) {
    process.send!({ failure: (error as Error).stack!.slice(0, 2000) });
  }
});
