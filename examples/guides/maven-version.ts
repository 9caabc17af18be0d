// Raises the version of one dependency in a POM, and changes nothing else. Usage: maven-version.ts INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { positionOf } from "xsdbind";
import { context, maven400 } from "./bindings/maven/index.js";

const [input = "pom.xml", output = input] = process.argv.slice(2);
const project = context.unmarshal(readFileSync(input), { as: maven400.Model, file: input, preserve: true });

for (const dependency of project.getDependencies()?.getDependency() ?? []) {
  const version = dependency.getVersion();
  if (dependency.getArtifactId() !== "tide-tables" || version === undefined) continue;
  dependency.setVersion(version.replace(/\d+$/, (patch) => String(Number(patch) + 1)));
  console.log(`line ${positionOf(dependency, "version")?.line}: ${version} -> ${dependency.getVersion()}`);
}

writeFileSync(output, context.toBytes(project));
