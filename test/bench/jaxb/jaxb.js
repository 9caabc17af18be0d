import { spawn, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { cachedFolder, emptyFolder, filesIn } from "../cache.js";
import { execute } from "../measure.js";
import { BENCH } from "../paths.js";
import { copySchemas } from "./local-copies.js";

const JARS = ["jaxb-api", "jaxb-core", "jaxb-runtime", "istack-commons-runtime", "txw2", "javax.activation"].map(
  (name) => `/usr/share/java/${name}.jar`,
);
const DRIVER = path.join(BENCH, "jaxb/Driver.java");
const ONLY_FILES = ["-Djavax.xml.accessExternalSchema=file", "-Djavax.xml.accessExternalDTD=file"];

/** Whether Debian's `jaxb` package and a JDK are installed. */
export function hasJaxb() {
  return (
    JARS.every((jar) => fs.existsSync(jar)) && ["javac", "xjc"].every((tool) => !spawnSync(tool, ["-version"]).error)
  );
}

/** Runs xjc on local copies of a workload's schemas. Only xjc itself is timed. */
export function runXjc({ schemas, catalog, customization }, folder = emptyFolder("xjc")) {
  const copies = copySchemas(schemas, catalog, path.join(folder, "schemas"));
  const sources = path.join(folder, "src");
  const flags = ["-d", sources, "-encoding", "UTF-8", "-quiet", ...(catalog ? ["-catalog", catalog] : [])];
  fs.mkdirSync(sources);
  if (customization) {
    const copy = path.join(folder, "schemas/bindings.xjb");
    fs.copyFileSync(customization, copy);
    flags.push("-XautoNameResolution", "-b", copy);
  }
  const { seconds } = execute("xjc", [...flags, ...copies], {
    env: { ...process.env, XJC_OPTS: ONLY_FILES.join(" ") },
  });
  return { seconds, sources, copies };
}

/** The arguments to `java` that load a workload's classes and schema, and read a document. */
export function driverArguments(workload, document) {
  const inputs = [DRIVER, ...workload.schemas, ...(workload.customization ? [workload.customization] : [])];
  const folder = cachedFolder(`jaxb-${workload.name}`, inputs, (into) => {
    const { sources, copies } = runXjc(workload, into);
    const files = filesIn(sources, ".java");
    const packages = files
      .filter((file) => path.basename(file) === "ObjectFactory.java")
      .map((file) => path.relative(sources, path.dirname(file)).replaceAll(path.sep, "."));
    const options = ["-nowarn", "-encoding", "UTF-8", "-d", path.join(into, "classes"), "-cp", JARS.join(":")];
    execute("javac", [...options, DRIVER, ...files]);
    fs.writeFileSync(
      path.join(into, "model.json"),
      JSON.stringify([packages.join(":"), path.relative(into, copies[0])]),
    );
  });
  const [packages, schema] = JSON.parse(fs.readFileSync(path.join(folder, "model.json"), "utf8"));
  const classPath = [path.join(folder, "classes"), ...JARS].join(":");
  const options = [...ONLY_FILES, "--add-opens=java.base/java.lang=ALL-UNNAMED", "-cp", classPath];
  return [...options, "Driver", packages, path.join(folder, schema), document];
}

/** A JVM that stays warm between rounds. A round of an operation that JAXB fails at gives NaN. */
export function startJaxb(workload, { cpu }) {
  const java = spawn("java", driverArguments(workload, workload.document), { stdio: ["pipe", "pipe", "inherit"] });
  const answers = readline.createInterface(java.stdout)[Symbol.asyncIterator]();
  return {
    round: (operation, validating) => async (seconds) => {
      java.stdin.write(`${operation} ${validating} ${seconds} ${cpu}\n`);
      const { done, value } = await answers.next();
      if (done) throw new Error("the JAXB driver ended early");
      return Number(value);
    },
    stop: () => java.stdin.end(),
  };
}
