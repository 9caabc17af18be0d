import { defineConfig, type Plugin } from "xsdbind/generator";

const classList: Plugin = {
  name: "class-list",
  generate: ({ types, emit }) => emit("classes.txt", types.map((type) => type.class.name).join("\n")),
};
const lock = { schemas: ["lock.xsd"], offline: true };

export default defineConfig([
  {
    ...lock,
    out: "bindings",
    annotations: true,
    rules: ["lock.sch"],
    ruleSets: { night: ["night.sch"] },
    plugins: [classList],
    freshNames: false,
  },
  { ...lock, out: "compact", emit: "js", module: "esm", compact: true },
  { ...lock, out: "standalone", standalone: true },
  { schemas: ["ferry.wsdl"], out: "services", offline: true },
  { schemas: ["sign.dtd"], out: "dtd", offline: true },
]);
