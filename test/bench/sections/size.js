import path from "node:path";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { compiledBindings } from "../bindings.js";
import { PROJECT } from "../paths.js";
import { atMost, printTable } from "../report.js";

/** The kilobytes of a program's browser bundle. */
export function kilobytesOf(contents, external) {
  const options = { bundle: true, minify: true, format: "esm", target: "es2022", tsconfigRaw: "{}", write: false };
  const bytes = buildSync({ ...options, stdin: { contents, resolveDir: PROJECT }, external }).outputFiles[0].contents;
  return { minified: bytes.length / 1000, gzipped: gzipSync(bytes, { level: 9 }).length / 1000 };
}

function bundled(code, contents, { most, external } = {}) {
  const { minified, gzipped } = kilobytesOf(contents, external);
  return { code, minified, gzipped: most ? atMost(gzipped, most) : gzipped };
}

const PLACEMENT = "new gml.AffinePlacementType({ location: new gml.DirectPositionType({ value: [1, 2] }) })";
const from = (file) => `from ${JSON.stringify(file)};`;

export function size(workloads) {
  const schemas = ["placement", "shop"].map((name) => path.join(PROJECT, `examples/schemas/${name}.xsd`));
  const placement = from(compiledBindings({ name: "placement", schemas: schemas.slice(0, 1) }));
  const examples = from(compiledBindings({ name: "examples", schemas }));
  const throughContext = (index) => `import { context, gml } ${index} console.log(context.marshal(${PLACEMENT}));`;
  const score = workloads.find(({ name }) => name === "musicxml");
  const module = score && from(path.join(compiledBindings(score), "../musicxml.js"));
  printTable("Size, in kB", [
    bundled(
      "writing an AffinePlacement with marshal",
      `import { marshal } from "xsdbind"; import { gml } ${placement} console.log(marshal(gml.schema, ${PLACEMENT}));`,
      { most: 55 },
    ),
    bundled(
      "reading one with unmarshal",
      `import { unmarshal } from "xsdbind"; import { gml } ${placement} console.log(unmarshal(gml.schema, location.hash));`,
    ),
    bundled("writing it through its context", throughContext(placement), { most: 100 }),
    bundled("the same, in a context that has the shop schema too", throughContext(examples)),
    ...(module
      ? [
          bundled(
            "one enumeration of MusicXML",
            `import { NoteTypeValueValues as values } ${module} console.log(values);`,
            { most: 1 },
          ),
        ]
      : []),
    bundled("all that the runtime exports", 'export * from "xsdbind"; export * from "xsdbind/codegen-v2";'),
    ...workloads.map((workload) =>
      bundled(`${workload.name} bindings`, `export * ${from(compiledBindings(workload))}`, { external: ["xsdbind"] }),
    ),
  ]);
}
