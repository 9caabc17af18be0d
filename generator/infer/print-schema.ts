import { escapeAttribute } from "../../runtime/xml/escape.js";
import { type ExpandedName, qualify, XML_NAMESPACE, XSD_NAMESPACE } from "../../runtime/xml/expanded-name.js";
import { sorted } from "../common/ordering.js";
import type {
  InferredAttribute,
  InferredElement,
  InferredParticle,
  InferredSchema,
  InferredSimpleType,
  InferredType,
} from "./inferred-schema.js";

export interface Import {
  readonly namespace: string;
  readonly location: string;
}

/** What one schema needs to know of the others. */
export interface Surroundings {
  readonly prefixes: ReadonlyMap<string, string>;
  /** Whether the samples use the schema's namespace only as the default one. */
  readonly isUnprefixed: boolean;
  /** The imports to write, given the namespaces that the schema refers to. */
  readonly importsFor: (used: ReadonlySet<string>) => readonly Import[];
}

type Attributes = Readonly<Record<string, string | false | undefined>>;
type Lines = readonly string[];

const WIDTH = 120;

function spelled(attributes: Attributes): string[] {
  return Object.entries(attributes).flatMap(([name, value]) =>
    typeof value === "string" ? `${name}="${escapeAttribute(value) ?? encodeURI(value)}"` : [],
  );
}

const indented = (lines: Lines): Lines => lines.map((line) => line && `  ${line}`);

function tag(name: string, attributes: Attributes, content: Lines = []): Lines {
  const start = [`<xs:${name}`, ...spelled(attributes)].join(" ");
  return content.length > 0 ? [`${start}>`, ...indented(content), `</xs:${name}>`] : [`${start}/>`];
}

/** The `xs:schema` element, with a line end after it. */
export function printSchema(schema: InferredSchema, surroundings: Surroundings): string {
  const printer = new SchemaPrinter(schema, surroundings, surroundings.isUnprefixed);
  const text = printer.print();
  // With a default namespace, a name in no namespace cannot be referred to.
  return surroundings.isUnprefixed && printer.used.has("")
    ? new SchemaPrinter(schema, surroundings, false).print()
    : text;
}

function localElementsOf(particles: readonly InferredParticle[]): InferredElement[] {
  return particles.flatMap((particle) => {
    if (particle.kind === "element") return particle.element.type ? particle.element : [];
    return particle.kind === "any" ? [] : localElementsOf(particle.particles);
  });
}

class SchemaPrinter {
  /** The namespaces that have been referred to. */
  readonly used = new Set<string>();
  readonly #schema: InferredSchema;
  readonly #surroundings: Surroundings;
  readonly #isUnprefixed: boolean;
  readonly #isQualified: boolean;

  constructor(schema: InferredSchema, surroundings: Surroundings, isUnprefixed: boolean) {
    this.#schema = schema;
    this.#surroundings = surroundings;
    this.#isUnprefixed = isUnprefixed;
    const locals = schema.complexTypes.flatMap(({ particles }) => localElementsOf(particles));
    this.#isQualified =
      schema.namespace !== "" && 2 * locals.filter(({ name }) => name.namespace).length >= locals.length;
  }

  print(): string {
    const { namespace, elements, attributes, complexTypes, simpleTypes } = this.#schema;
    const definitions = [
      elements.flatMap((element) => tag("element", this.#declaration(element))),
      attributes.flatMap(({ name, type }) => tag("attribute", { name: name.local, type: this.#name(type!) })),
      ...complexTypes.map((type) => this.#complexType(type)),
      ...simpleTypes.map((type) => this.#simpleType(type)),
    ];
    const imports = this.#surroundings
      .importsFor(this.used)
      .flatMap(({ namespace, location }) => tag("import", { namespace: namespace || false, schemaLocation: location }));
    const declared = sorted(new Set([namespace, ...this.used])).filter(
      (other) => other && other !== XSD_NAMESPACE && other !== XML_NAMESPACE,
    );
    const head = spelled({
      "xmlns:xs": XSD_NAMESPACE,
      ...Object.fromEntries(declared.map((other) => [`xmlns:${this.#prefixOf(other)}`.replace(/:$/, ""), other])),
      targetNamespace: namespace || false,
      elementFormDefault: this.#isQualified && "qualified",
    });
    const separator = `<xs:schema ${head.join(" ")}>`.length > WIDTH ? "\n           " : " ";
    const body = [imports, ...definitions]
      .filter((lines) => lines.length > 0)
      .map((lines) => indented(lines).join("\n"));
    return `<xs:schema ${head.join(separator)}>\n\n${body.join("\n\n")}\n\n</xs:schema>\n`;
  }

  #prefixOf(namespace: string): string {
    if (!namespace || (this.#isUnprefixed && namespace === this.#schema.namespace)) return "";
    return namespace === XSD_NAMESPACE ? "xs" : this.#surroundings.prefixes.get(namespace)!;
  }

  #name({ namespace, local }: ExpandedName): string {
    this.used.add(namespace);
    const prefix = this.#prefixOf(namespace);
    return qualify(prefix, local);
  }

  #declaration({ name, type, head, nillable }: InferredElement): Attributes {
    return {
      name: name.local,
      type: type && this.#name(type),
      substitutionGroup: head && this.#name(head),
      nillable: !!nillable && "true",
    };
  }

  #complexType({ name, abstract, base, content, particles, attributes, otherAttributes }: InferredType): Lines {
    const [first] = particles;
    const isOneGroup = particles.length === 1 && (first!.kind === "choice" || first!.kind === "sequence");
    const members = particles.flatMap((particle) => this.#particle(particle));
    const wildcard = { namespace: otherAttributes.join(" "), processContents: "lax" };
    const own = [
      ...(isOneGroup || !first ? members : tag("sequence", {}, members)),
      ...attributes.flatMap((attribute) => this.#attribute(attribute)),
      ...(otherAttributes.length > 0 ? tag("anyAttribute", wildcard) : []),
    ];
    const wrapper = content === "simple" ? "simpleContent" : "complexContent";
    const body = base ? tag(wrapper, {}, tag("extension", { base: this.#name(base) }, own)) : own;
    return tag(
      "complexType",
      { name: name.local, abstract: abstract && "true", mixed: content === "mixed" && "true" },
      body,
    );
  }

  #particle(particle: InferredParticle): Lines {
    const occurs = { minOccurs: particle.optional && "0", maxOccurs: particle.repeated && "unbounded" };
    if (particle.kind === "any")
      return tag("any", { namespace: particle.namespace, processContents: "lax", ...occurs });
    if (particle.kind !== "element")
      return tag(
        particle.kind,
        occurs,
        particle.particles.flatMap((member) => this.#particle(member)),
      );
    const { name, type } = particle.element;
    if (!type) return tag("element", { ref: this.#name(name), ...occurs });
    const form = this.#isQualified !== (name.namespace !== "") && (name.namespace ? "qualified" : "unqualified");
    return tag("element", { ...this.#declaration(particle.element), form, ...occurs });
  }

  #attribute({ name, type, required }: InferredAttribute): Lines {
    const declaration = type ? { name: name.local, type: this.#name(type) } : { ref: this.#name(name) };
    return tag("attribute", { ...declaration, use: !!required && "required" });
  }

  #simpleType({ name, values }: InferredSimpleType): Lines {
    const enumeration = values?.flatMap((value) => tag("enumeration", { value }));
    const body = enumeration
      ? tag("restriction", { base: "xs:string" }, enumeration)
      : tag("list", { itemType: "xs:decimal" });
    return tag("simpleType", { name: name.local }, body);
  }
}
