import { listNames } from "../../model/messages.js";
import { derivesFrom } from "../../model/derivation.js";
import { ELEMENT, fieldsOf } from "../../objects/fields.js";
import { GenericElement } from "../../objects/generic.js";
import { XmlObject } from "../../objects/xml-object.js";
import { isNCName } from "../../xml/chars.js";
import { parseNameKey } from "../../xml/expanded-name.js";
import type { SoapVersion } from "../model/descriptors.js";
import type { SoapFault } from "../model/errors.js";
import type { DeclaredFault, LinkedService } from "../model/linked-service.js";
import type { Dispatch } from "./dispatch.js";
import { element, prose } from "./markup.js";

/** SOAP's own codes, with their names in 1.1 and in 1.2. */
const CODES: readonly (readonly [string, string])[] = [
  ["Server", "Receiver"],
  ["Client", "Sender"],
  ["MustUnderstand", "MustUnderstand"],
  ["VersionMismatch", "VersionMismatch"],
  ["Client", "DataEncodingUnknown"],
];

/** SOAP 1.1 refines a code after a dot, as in `Client.Authentication`. */
const standardCode = (code: string): (typeof CODES)[number] | undefined =>
  CODES.find((names) => names.includes(code.split(".")[0]!));

/** SOAP 1.2 part 2, section 7.5.2.2. In SOAP 1.1, every fault has the status 500. */
export function statusFor(version: SoapVersion, { code }: SoapFault): number {
  return version === "1.2" && standardCode(code)?.[1] === "Sender" ? 400 : 500;
}

/** The declared fault that a program means: by name, or else by the element or the class of its detail. */
export function declaredFault(
  { registry }: LinkedService,
  { faultName, detail }: SoapFault,
  faults: readonly DeclaredFault[],
): DeclaredFault | undefined {
  if (faultName !== undefined) {
    const named = faults.find(({ key }) => key === faultName);
    if (named) return named;
    const expected = faults.length ? listNames(faults.map(({ key }) => key)) : "none";
    throw new TypeError(`the operation declares no fault "${faultName}"; expected ${expected}`);
  }
  const type =
    detail instanceof XmlObject && !(detail instanceof GenericElement)
      ? registry.typeOf(detail.constructor)
      : undefined;
  if (!type) return undefined;
  const own = fieldsOf(detail as XmlObject)[ELEMENT];
  const named = faults.find(({ element }) => element.name.key === own?.key);
  const exact = faults.filter(({ element }) => element.type === type);
  const fitting = named
    ? [named]
    : exact.length
      ? exact
      : faults.filter(({ element }) => derivesFrom(type, element.type));
  if (fitting.length < 2) return fitting[0];
  throw new TypeError(
    `${type.class.name} fits the faults ${listNames(fitting.map(({ key }) => key))}; choose one with faultName`,
  );
}

function codeElement(name: string, code: string, unprefixed: string = ""): string {
  const { namespace, local } = parseNameKey(code);
  if (!isNCName(local)) throw new TypeError(`the fault code "${code}" is no XML name`);
  return namespace ? element(name, `code:${local}`, { "xmlns:code": namespace }) : element(name, unprefixed + local);
}

function content11(prefix: string, { code, subcodes, reason, actor }: SoapFault, detail: string): string {
  const standard = standardCode(code);
  const own = subcodes.at(-1) ?? (standard ? code.replace(/^[^.]+/, standard[0]) : code);
  return (
    codeElement("faultcode", own, standard && !subcodes.length ? `${prefix}:` : "") +
    element("faultstring", prose(reason)) +
    (actor ? element("faultactor", prose(actor)) : "") +
    (detail && element("detail", detail))
  );
}

function content12(prefix: string, { code, subcodes, reason, actor }: SoapFault, detail: string): string {
  const standard = standardCode(code);
  const value = `${prefix}:Value`;
  const finer = (standard?.includes(code) ? subcodes : [code, ...subcodes]).reduceRight(
    (inner, subcode) => element(`${prefix}:Subcode`, codeElement(value, subcode) + inner),
    "",
  );
  return (
    element(`${prefix}:Code`, element(value, `${prefix}:${standard?.[1] ?? "Receiver"}`) + finer) +
    element(`${prefix}:Reason`, element(`${prefix}:Text`, prose(reason), { "xml:lang": "en" })) +
    (actor ? element(`${prefix}:Node`, prose(actor)) : "") +
    (detail && element(`${prefix}:Detail`, detail))
  );
}

/** The `Fault` element. */
export function writeFault(dispatch: Dispatch, fault: SoapFault, declared: DeclaredFault | undefined): string {
  const { prefix, version } = dispatch;
  const { detail } = fault;
  let content = "";
  if (declared) content = dispatch.part(declared, detail ?? {}, { dataPath: ["detail"] });
  else if (detail !== undefined)
    content = typeof detail === "string" ? prose(detail) : dispatch.roots([detail], "detail");
  return element(`${prefix}:Fault`, (version === "1.1" ? content11 : content12)(prefix, fault, content));
}
