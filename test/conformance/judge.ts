import { spawn } from "node:child_process";
import readline from "node:readline";
import { fileURLToPath } from "node:url";

/** Starts Xerces as an independent judge. `ask` gives its objection to a command of Judge.java, if it has one. */
export function startJudge() {
  const opens = ["xs", "xs.datatypes"].map(
    (name) => `--add-exports=java.xml/com.sun.org.apache.xerces.internal.${name}=ALL-UNNAMED`,
  );
  const source = fileURLToPath(new URL("Judge.java", import.meta.url));
  const java = spawn("java", ["-Xss16m", "-Xmx1g", "-XX:TieredStopAtLevel=1", ...opens, source], {
    stdio: ["pipe", "pipe", "ignore"],
  });
  const answers = readline.createInterface({ input: java.stdout })[Symbol.asyncIterator]();
  return {
    async ask(...fields: string[]): Promise<string | undefined> {
      java.stdin.write(`${fields.join("\t")}\n`);
      const { value } = await answers.next();
      if (value === undefined) throw new Error("the judge stopped; is Java 17 installed?");
      return value === "ok" ? undefined : value.slice(3);
    },
    stop: () => java.stdin.end(),
  };
}
