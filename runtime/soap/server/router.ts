import { listNames } from "../../model/messages.js";
import { addTo } from "../../xml/add-to.js";
import { type ExpandedName, parseNameKey } from "../../xml/expanded-name.js";
import { asUri } from "../http/content-type.js";
import type { MessageDescriptor } from "../model/descriptors.js";
import { SoapFault } from "../model/errors.js";
import type { LinkedService, Operation } from "../model/linked-service.js";

/** The name key of the first element in its body; `""` for an empty body. */
function signatureOf({ wrapper, parts }: MessageDescriptor): string {
  const [key, part] = Object.entries(parts)[0] ?? [];
  return wrapper ?? (!part ? "" : "element" in part ? part.element : (part.name ?? key!));
}

/** Finds the operation of a request. The body decides, and the action only among operations with the same body. */
export class Router {
  readonly #service: LinkedService;
  readonly #methods = new Map<string, string[]>();

  constructor(service: LinkedService) {
    const { registry } = service;
    this.#service = service;
    const signatures = service.usable.map(([method, { input }]) => [signatureOf(input), method, input] as const);
    for (const [key, method] of signatures) addTo(this.#methods, key, method);
    const declared = new Set(this.#methods.keys());
    for (const [key, method, { wrapper }] of signatures) {
      const head = wrapper === undefined && key ? registry.element(parseNameKey(key)) : undefined;
      for (const { name } of head ? registry.substitutionGroup(head) : [])
        if (!declared.has(name.key)) addTo(this.#methods, name.key, method);
    }
  }

  /**
   * Throws a `SoapFault`.
   * @param accessors In rpc style, the local names in the wrapper, which tell overloaded operations apart.
   */
  find(first: ExpandedName | undefined, action: string | undefined, accessors?: readonly string[]): Operation {
    const candidates = (this.#methods.get(first?.key ?? "") ?? []).map((method) => this.#service.operation(method));
    if (candidates.length === 1) return candidates[0]!;
    const named = candidates.filter(({ soapAction, input }) =>
      [asUri(soapAction), input.action].includes(action ?? ""),
    );
    const fitting = (named.length ? named : candidates).filter(
      ({ input: { parts } }) =>
        !accessors ||
        named.length === 1 ||
        (parts.length === accessors.length && parts.every(({ element }) => accessors.includes(element.name.local))),
    );
    if (fitting.length === 1) return fitting[0]!;
    const found = first ? first.key : "an empty body";
    const keys = [...this.#methods.keys()].filter(Boolean);
    const namesakes = keys.filter((key) => parseNameKey(key).local === first?.local);
    const reason = candidates.length
      ? `found ${found}, which fits the operations ${listNames(candidates.map(({ name }) => name))}; the action or the parts must tell which`
      : `found ${found}, which starts no operation; expected ${listNames(namesakes.length ? namesakes : keys)}`;
    throw new SoapFault({ code: "Client", reason });
  }

  /** Whether requests that start with this element are in rpc style or encoded, and so are routed once they have been read. */
  waitsFor({ key }: ExpandedName): boolean {
    const [method] = this.#methods.get(key) ?? [];
    const input = method === undefined ? undefined : this.#service.operation(method).input;
    return !input || input.wrapper !== undefined || input.encoding !== undefined;
  }
}
