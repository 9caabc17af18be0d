import { derivesFrom } from "../../model/derivation.js";
import { isBlank } from "../../xml/chars.js";
import { ValidationError } from "../../xml/errors.js";
import type { XmlName } from "../../xml/events.js";
import { XSI_NAMESPACE } from "../../xml/expanded-name.js";
import { SoapFault } from "../model/errors.js";
import { type DeclaredFault, isAccessor } from "../model/linked-service.js";
import { ENVELOPES, versionIn } from "../model/namespaces.js";
import { Decoder } from "./decoder.js";
import { xsiTypeOf } from "./encoded-types.js";
import type { Envelope } from "./envelope.js";
import { childCalled, childrenOf, type Node, resolveName, textOf } from "./node.js";
import type { Reception } from "./reception.js";

export const isFault = ({ name }: Node): boolean =>
  name.local === "Fault" && versionIn(ENVELOPES, name.namespace) !== undefined;

function codeIn(node: Node | undefined): string {
  const text = textOf(node).trim();
  const name = node && resolveName(node, text);
  return !name ? text : versionIn(ENVELOPES, name.namespace) ? name.local : name.key;
}

function codesIn(fault: Node): string[] {
  const codes: string[] = [];
  for (let code = childCalled(fault, "Code"); code; code = childCalled(code, "Subcode"))
    codes.push(codeIn(childCalled(code, "Value")));
  return codes.length ? codes : [codeIn(childCalled(fault, "faultcode"))];
}

/** Toolkits name the element of a fault that has a type as they like, and say which it is by `xsi:type`. */
function declaredAs(
  reception: Reception,
  decoder: Decoder,
  node: Node,
  faults: readonly DeclaredFault[],
): DeclaredFault | undefined {
  const { key, local } = reception.aliased(node.name);
  const typed = faults.filter(isAccessor);
  const typeName = typed.length ? xsiTypeOf(reception, decoder.resolve(node) ?? node) : undefined;
  const type = typeName && reception.service.registry.type(typeName);
  return (
    typed.find(({ element }) => element.type === type) ??
    faults.find(({ element }) => element.name.key === key) ??
    typed.find(({ element }) =>
      type ? derivesFrom(type, element.type) : [element.name.local, element.type.name?.local].includes(local),
    )
  );
}

/** Whether it has no content, and no attributes but those of XML Schema and of the envelope. */
function isEmpty({ content, attributes: { names, count } }: Node): boolean {
  const isOwn = ({ namespace }: XmlName): boolean => namespace !== XSI_NAMESPACE && !versionIn(ENVELOPES, namespace);
  return !content.length && !names.slice(0, count).some(isOwn);
}

/** @param reception One of its own, without `onIssue`: the issues of a detail go to the fault. */
export function readFault(
  reception: Reception,
  envelope: Envelope,
  fault: Node,
  declared: readonly DeclaredFault[],
): SoapFault {
  const decoder = new Decoder(reception, envelope);
  const container = childCalled(fault, "detail") ?? childCalled(fault, "Detail");
  const details: unknown[] = isBlank(textOf(container)) ? [] : [textOf(container)];
  let known: { faultName: string; detail: unknown } | undefined;
  for (const node of container ? childrenOf(container) : []) {
    try {
      const part = declaredAs(reception, decoder, node, declared);
      const issueCount = reception.issues.length;
      const element = reception.service.registry.element(reception.aliased(node.name));
      const detail = part
        ? decoder.read(node, part)
        : element
          ? reception.readLiteral(node, { element })
          : reception.readFree(node);
      // PHP puts an empty or nil element of an operation's only declared fault into all its other faults.
      if (part && isEmpty(node) && (detail === null || reception.issues.length > issueCount)) {
        reception.issues.length = issueCount;
        details.push(reception.readFree(node));
        continue;
      }
      details.push(detail);
      if (part) known ??= { faultName: part.key, detail };
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error;
      reception.issues.push(...error.issues);
      details.push(reception.readFree(node));
    }
  }
  const [code, ...subcodes] = codesIn(fault);
  const reason = textOf(childCalled(fault, "faultstring") ?? childCalled(childCalled(fault, "Reason"), "Text"));
  const actor = textOf(childCalled(fault, "faultactor") ?? childCalled(fault, "Node") ?? childCalled(fault, "Role"));
  const made = new SoapFault({
    reason,
    code,
    subcodes,
    actor: actor.trim() || undefined,
    detail: details[0],
    ...known,
  });
  return Object.assign(made, { details, issues: reception.issues });
}
