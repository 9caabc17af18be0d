import { SHORT_CUTS } from "../../engine/validate/options.js";
import { writeChild } from "../../engine/write/marshal.js";
import type { WriteOptions } from "../../engine/write/options.js";
import { printDeclarations } from "../../engine/write/prefixes.js";
import type { Printer } from "../../engine/write/printer.js";
import { askedBindings } from "../../engine/write/root-prefixes.js";
import { checkUsualDoctype } from "../../engine/write/usual-doctype.js";
import { Writer } from "../../engine/write/writer.js";
import { Child } from "../../model/children.js";
import type { ElementDeclaration } from "../../model/components.js";
import { withDataPaths } from "../../model/data-path.js";
import { describeValue, listNames, pointerInto } from "../../model/messages.js";
import { createPlacement, ROOT } from "../../model/placement.js";
import { rootChild } from "../../model/root.js";
import { ELEMENT, fieldsOf } from "../../objects/fields.js";
import { GenericElement } from "../../objects/generic.js";
import { ownOccurrence } from "../../objects/match-slots.js";
import { XmlObject } from "../../objects/xml-object.js";
import { isPlainObject } from "../../operations/data/plain-object.js";
import { isNCName } from "../../xml/chars.js";
import { type DataPath, type Issue, ValidationError } from "../../xml/errors.js";
import { qualify } from "../../xml/expanded-name.js";
import type { Attachment } from "../http/multipart.js";
import type { SoapVersion } from "../model/descriptors.js";
import { isAccessor, type LinkedService, type Message, type Part } from "../model/linked-service.js";
import { ENCODINGS, ENVELOPES, RPC_NAMESPACE } from "../model/namespaces.js";
import type { MessageOptions } from "../model/options.js";
import { EncodingPrinter } from "./encoding-printer.js";
import { MtomPrinter } from "./mtom-printer.js";
import { PartBuilder } from "./part-builder.js";

/** Where a value stands in what the program gave, and in the message. */
interface Site {
  readonly dataPath: DataPath;
  /** Only the body's elements are documents to Schematron rules, and only they get attachments. */
  readonly isBody?: boolean;
  readonly isWrapped?: boolean;
}

/** Writes the pieces of one message. It gathers the issues of all, and throws them when the envelope is asked for. */
export class Dispatch {
  readonly service: LinkedService;
  readonly version: SoapVersion;
  /** Undefined without MTOM. */
  readonly attachments: Attachment[] | undefined;
  /** The envelope's. */
  readonly prefix: string;
  readonly issues: Issue[] = [];
  readonly #options: WriteOptions;

  constructor(
    service: LinkedService,
    options: MessageOptions,
    usesMtom: boolean,
    version: SoapVersion = service.descriptor.version,
  ) {
    this.service = service;
    this.version = version;
    this.attachments = usesMtom ? [] : undefined;
    this.#options = { ...options, fragment: true };
    this.prefix = this.#prefixFor(ENVELOPES[version]) ?? "soap";
  }

  /** Throws a `ValidationError` for all that was wrong with the pieces. */
  envelope(headers: string, body: string): string {
    if (this.issues.length) throw new ValidationError(this.issues);
    const { prefix } = this;
    const start = `<?xml version="1.0" encoding="UTF-8"?><${prefix}:Envelope xmlns:${prefix}="${ENVELOPES[this.version]}">`;
    const header = headers && `<${prefix}:Header>${headers}</${prefix}:Header>`;
    return `${start}${header}<${prefix}:Body>${body}</${prefix}:Body></${prefix}:Envelope>`;
  }

  body(message: Message, given: unknown, isResponse: boolean): string {
    const { bare, parts, wrapper, encoding } = message;
    const site = { isBody: true, isWrapped: wrapper !== undefined };
    const content = bare
      ? this.part(bare, given === undefined && !bare.element.codec ? {} : given, { ...site, dataPath: [] })
      : this.#keyed(parts, given, [], (part, value) => this.part(part, value, { ...site, dataPath: [part.key] }));
    if (!wrapper) return content;
    const prefix = wrapper.namespace && (this.#prefixFor(wrapper.namespace) ?? (this.prefix === "tns" ? "ns" : "tns"));
    const name = qualify(prefix, wrapper.local);
    const declaration = prefix && printDeclarations(new Map([[prefix, wrapper.namespace]]));
    const style = encoding ? ` ${this.prefix}:encodingStyle="${ENCODINGS[encoding]}"` : "";
    const returned =
      isResponse && encoding === "1.2" && parts[0] && isAccessor(parts[0]) ? parts[0].element.name.local : "";
    const result = returned && `<rpc:result xmlns:rpc="${RPC_NAMESPACE}">${returned}</rpc:result>`;
    return `<${name}${declaration}${style}>${result}${content}</${name}>`;
  }

  /** @param option The name under which the program gave them. */
  headers(parts: readonly Part[], given: unknown, option: string): string {
    return this.#keyed(parts, given, [option], (part, value) =>
      value == null ? "" : this.part(part, value, { dataPath: [option, part.key] }),
    );
  }

  /** Elements that the WSDL does not declare: anything that `marshal` takes, and free markup. */
  roots(roots: readonly unknown[], option: string): string {
    if (!Array.isArray(roots)) throw new TypeError(`${option} is ${typeof roots}; expected an array of elements`);
    const write = (root: unknown, index: number): string => {
      const child = rootChild(this.service.registry, root, { fragment: root instanceof GenericElement }, false);
      return this.#write(child, { dataPath: [option, index] });
    };
    return roots.map(write).join("");
  }

  part(part: Part, given: unknown, site: Site): string {
    const { service, attachments } = this;
    const { element, encoding } = part;
    if (given === undefined) {
      const issue = {
        code: "missing-element",
        message: `the part ${part.key} is missing`,
        path: "/",
        dataPath: site.dataPath,
      };
      if (this.#options.onIssue) this.#options.onIssue(issue);
      else if (this.#options.validate !== false) this.issues.push(issue);
      return "";
    }
    const placement = createPlacement(this.#substituteFor(element, given), ROOT);
    const builder = new PartBuilder(service);
    const [value, occurrence] = builder.buildElement(placement, given);
    const pointer = site.dataPath.reduce<string>(pointerInto, "");
    for (const issue of withDataPaths(builder.issues, given))
      this.issues.push({
        ...within(site, issue),
        path: pointer && issue.path === "/" ? pointer : pointer + issue.path,
      });
    if (builder.issues.length) return "";
    const child = new Child(ROOT, placement, value, 0, value instanceof XmlObject ? ownOccurrence(value) : occurrence);
    if (encoding)
      return this.#write(child, site, (writer) => new EncodingPrinter(writer, service, encoding, !site.isWrapped));
    return this.#write(
      child,
      site,
      attachments && site.isBody ? (writer) => new MtomPrinter(writer, attachments) : undefined,
    );
  }

  #substituteFor(element: ElementDeclaration, given: unknown): ElementDeclaration {
    const own = given instanceof XmlObject && element.scope === "global" ? fieldsOf(given)[ELEMENT] : undefined;
    if (!own || own.key === element.name.key) return element;
    return this.service.registry.substitutionGroup(element).find(({ name }) => name.key === own.key) ?? element;
  }

  #keyed(
    parts: readonly Part[],
    given: unknown,
    dataPath: DataPath,
    write: (part: Part, value: unknown) => string,
  ): string {
    const keys = parts.map(({ key }) => key);
    const refuse = (code: string, message: string, path: DataPath): string => {
      this.issues.push({ code, message, path: path.reduce<string>(pointerInto, "") || "/", dataPath: path });
      return "";
    };
    const expected = keys.length ? listNames(keys) : "none";
    const values = given ?? {};
    if (!isPlainObject(values))
      return refuse(
        "wrong-type",
        `found ${describeValue(values)}; expected an object with these keys: ${expected}`,
        dataPath,
      );
    for (const key of Object.keys(values))
      if (!keys.includes(key))
        refuse("unknown-property", `there is no part "${key}"; expected ${expected}`, [...dataPath, key]);
    return parts.map((part) => write(part, Object.hasOwn(values, part.key) ? values[part.key] : undefined)).join("");
  }

  #write(child: Child, site: Site, createPrinter?: (writer: Writer) => Printer): string {
    const { onIssue } = this.#options;
    const options = {
      ...this.#options,
      onIssue: onIssue && ((issue: Issue): void => onIssue(within(site, issue))),
      [SHORT_CUTS]: !createPrinter,
    };
    try {
      const writer = new Writer(this.service.registry, options, checkUsualDoctype, createPrinter);
      return writeChild(writer, child, site.isBody === true).takeText();
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      for (const issue of error.issues) this.issues.push(within(site, issue));
      return "";
    }
  }

  #prefixFor(namespace: string): string | undefined {
    const asked = askedBindings(this.service.registry, this.#options);
    return asked.find(([prefix, uri]) => uri === namespace && isNCName(prefix))?.[0];
  }
}

/** An issue of one part, with paths that start at what the program gave. */
function within({ dataPath }: Site, issue: Issue): Issue {
  return {
    ...issue,
    dataPath: [...dataPath, ...(issue.dataPath ?? [])],
    ...(issue.fields && { fields: issue.fields.map((field) => [...dataPath, ...field]) }),
  };
}
