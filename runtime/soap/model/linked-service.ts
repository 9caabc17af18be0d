import type { ElementDeclaration, Type } from "../../model/components.js";
import { own } from "../../model/linker.js";
import { describeValue } from "../../model/messages.js";
import type { Registry } from "../../model/registry.js";
import { type Mapping, mappedCodec } from "../../values/datatypes/mapping.js";
import { type ExpandedName, nameKey, parseNameKey } from "../../xml/expanded-name.js";
import type {
  MessageDescriptor,
  OperationDescriptor,
  PartDescriptor,
  ServiceDescriptor,
  ServiceOf,
  SoapVersion,
} from "./descriptors.js";
import { defaultAction, defaultFaultAction, ENCODINGS } from "./namespaces.js";

export interface Part {
  readonly key: string;
  /** For a part that has a type, a local element, which SOAP calls an accessor. */
  readonly element: ElementDeclaration;
  readonly encoding: SoapVersion | undefined;
}

export interface Message {
  readonly wrapper: ExpandedName | undefined;
  readonly encoding: SoapVersion | undefined;
  readonly parts: readonly Part[];
  /** The one element part that stands for the whole message. Without one, a message is an object keyed by part. */
  readonly bare: Part | undefined;
  readonly headers: readonly Part[];
  readonly action: string;
}

export interface DeclaredFault extends Part {
  readonly action: string;
}

export interface Operation {
  readonly name: string;
  readonly method: string;
  readonly soapAction: string;
  readonly input: Message;
  readonly output: Message | undefined;
  readonly faults: readonly DeclaredFault[];
}

export const isAccessor = ({ element }: Part): boolean => element.scope === "local";

/** A service's descriptors, linked to the components of its context. Each operation is linked on first use. */
export class LinkedService {
  readonly descriptor: ServiceDescriptor;
  readonly registry: Registry;
  readonly #mappings: ReadonlyMap<string, Mapping>;
  readonly #operations = new Map<string, Operation>();

  constructor(descriptor: ServiceDescriptor, registry: Registry) {
    this.descriptor = descriptor;
    this.registry = registry;
    this.#mappings = new Map(Object.entries(descriptor.mappings ?? {}));
  }

  /** The operations that can be called, by method. */
  get usable(): [string, OperationDescriptor][] {
    return Object.entries(this.descriptor.operations).flatMap(([method, one]) =>
      "isBroken" in one ? [] : [[method, one]],
    );
  }

  operation(method: string): Operation {
    let operation = this.#operations.get(method);
    if (!operation) this.#operations.set(method, (operation = this.#link(method)));
    return operation;
  }

  /** The element of an encoded array's items. Undefined for a type that is no such array. */
  itemOf(type: Type): ElementDeclaration | undefined {
    let item: string | undefined;
    for (let at: Type | undefined = type; at?.kind === "complex"; at = at.base) {
      item ??= own(this.descriptor.arrays, at.id.key);
      if (at.id.key !== nameKey(ENCODINGS["1.1"], "Array")) continue;
      const [declared] = type.kind === "complex" ? (type.layout.properties[0]?.placements.values() ?? []) : [];
      const itemType = item === undefined ? undefined : this.registry.type(parseNameKey(item));
      return declared?.element ?? this.accessor("item", itemType ?? this.registry.anyType, true);
    }
    return undefined;
  }

  accessor(name: string, type: Type, nillable: boolean): ElementDeclaration {
    return { ...this.registry.undeclared(parseNameKey(name), type), scope: "local", nillable };
  }

  #link(method: string): Operation {
    const { actionBase, operations } = this.descriptor;
    const described = operations[method]!;
    if ("isBroken" in described)
      throw new TypeError(
        `the WSDL does not define ${described.name} fully, so it cannot be called; see the warning broken-operation`,
      );
    const { name, soapAction = "", input, output, faults = {} } = described;
    return {
      name,
      method,
      soapAction,
      input: this.#message(input, soapAction || defaultAction(actionBase, name, output ? "input" : "one-way")),
      output: output && this.#message(output, defaultAction(actionBase, name, "output")),
      faults: Object.entries(faults).map(([key, fault]) => ({
        ...this.#part(key, fault, fault.encoding),
        action: fault.action ?? defaultFaultAction(actionBase, name, key),
      })),
    };
  }

  #message({ wrapper, encoding, parts, headers = {}, action }: MessageDescriptor, usualAction: string): Message {
    const linked = Object.entries(parts).map(([key, part]) => this.#part(key, part, encoding));
    return {
      wrapper: wrapper === undefined ? undefined : parseNameKey(wrapper),
      encoding,
      parts: linked,
      bare: linked.length === 1 && !isAccessor(linked[0]!) ? linked[0] : undefined,
      headers: Object.entries(headers).map(([key, part]) => this.#part(key, part, part.encoding)),
      action: action ?? usualAction,
    };
  }

  #part(key: string, part: PartDescriptor, encoding: SoapVersion | undefined): Part {
    const { registry } = this;
    const found = <T>(component: T | undefined, name: string): T => {
      if (component) return component;
      throw new TypeError(`the service ${this.descriptor.name} needs ${name}, which its context lacks`);
    };
    if ("element" in part)
      return { key, encoding, element: found(registry.element(parseNameKey(part.element)), part.element) };
    const type = found(registry.type(parseNameKey(part.type)), part.type);
    // Only the encoding lets a part be nil (WS-I Basic Profile, R2211).
    const element = this.accessor(part.name ?? key, type, encoding !== undefined);
    const codec = type.kind === "simple" ? mappedCodec(type, this.#mappings) : undefined;
    return { key, encoding, element: { ...element, codec } };
  }
}

/** For a service that a caller gave. */
export function linkService<Context>(
  service: ServiceOf<unknown, Context>,
  registryOf: (context: Context) => Registry,
): LinkedService {
  if (service?.operations && service.context) return new LinkedService(service, registryOf(service.context));
  throw new TypeError(
    `found ${describeValue(service)}; expected a service from soap-services, or from loadContext's services`,
  );
}
