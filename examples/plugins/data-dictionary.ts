// A plugin that writes a Markdown data dictionary: a section for each class, with a row for each property.
import type { Plugin, PluginInput } from "xsdbind/generator";
import type { Annotation, ComplexTypeView, PropertyView, TypeView } from "xsdbind/reflect";

/** One line in which no character of the schema can act as Markdown or HTML. */
function escape(text: string): string {
  return text.replace(/\s+/g, " ").replace(/[\\`*_[\]<>|&~#$!@]|:(?=\S)|(?<=www|^\d+)[.)]|^[-+=]/gi, "\\$&");
}

function describe({ documentation }: Annotation): string {
  return documentation
    .map(({ text }) => text)
    .join(" ")
    .trim();
}

function nameOf(type: TypeView | undefined): string {
  if (!type) return "";
  return type.kind === "complex" ? type.class.name : (type.name?.local ?? type.builtin);
}

function row(property: PropertyView, { annotations }: PluginInput): string {
  const { key, names, isAttribute, type, min, max } = property;
  const xmlNames = names.map(({ local }) => (isAttribute ? `@${local}` : local));
  const occurs = `${min}..${max === Infinity ? "n" : max}`;
  const texts = (...cells: string[]): string => cells.map(escape).join(" | ");
  return `| ${texts(key, xmlNames.join(", "), nameOf(type))} | ${occurs} | ${texts(describe(annotations.of(property)))} |`;
}

function section(type: ComplexTypeView, input: PluginInput): string {
  const { annotations, moduleOf } = input;
  // An anonymous type is usually described on its element.
  const description = [type, ...type.elements].map((view) => describe(annotations.of(view))).find(Boolean);
  const table = [
    "| Property | XML name | Type | Occurs | Description |",
    "| --- | --- | --- | --- | --- |",
    ...type.properties.map((property) => row(property, input)),
  ];
  const title = `## ${escape(`${moduleOf(type)!.name}.${type.class.name}`)}`;
  return [title, description && escape(description), type.properties.length && table.join("\n")]
    .filter(Boolean)
    .join("\n\n");
}

export function dataDictionary(path: string = "dictionary.md"): Plugin {
  return {
    name: "data-dictionary",
    generate(input) {
      const own = input.types.filter((type) => input.moduleOf(type)?.isShared === false);
      input.emit(path, `${["# Data dictionary", ...own.map((type) => section(type, input))].join("\n\n")}\n`);
    },
  };
}
