import { SHORT_CUTS } from "../../engine/validate/options.js";
import type { Place } from "../../engine/validate/validator.js";
import { validateTree } from "../../engine/write/marshal.js";
import type { WriteOptions } from "../../engine/write/options.js";
import { checkUsualDoctype } from "../../engine/write/usual-doctype.js";
import { Writer } from "../../engine/write/writer.js";
import { isWarning } from "../../model/document-rules.js";
import { homeOfClass, ownHomeOfClass } from "../../model/homes.js";
import { homeOfTree } from "../../model/tree-home.js";
import type { JsonMethods, XmlClass } from "../../objects/origin.js";
import type { XmlObject } from "../../objects/xml-object.js";
import { LimitError, type TextPosition } from "../../xml/errors.js";
import { fromJson } from "./from-json.js";

interface KeyedPlace extends Place {
  readonly keys?: readonly PropertyKey[];
  readonly member?: string | undefined;
}

/** A short cut leaves no record of the property that holds an element. */
const LONG_WAY: WriteOptions & { [SHORT_CUTS]: false } = { [SHORT_CUTS]: false };

/** Gives each issue the keys that lead to it in the JSON form, so that a form can show it beside its field. */
class KeyedValidator extends Writer {
  readonly keyed: { message: string; path: PropertyKey[] }[] = [];

  // Some issues are reported long after their place was taken.
  override place(step: string, at?: TextPosition): KeyedPlace {
    const open = this.frames.slice(0, this.depth + 1);
    const keys = open
      .slice(1)
      .flatMap(({ child: { property, index } }) => [
        property.key,
        ...(property.list ? [index] : []),
        ...(property.shape === "entry" ? ["value"] : []),
      ]);
    const layout = open.at(-1)?.layout;
    const attribute = [...(layout?.attributes.values() ?? [])].find(({ name }) => step === `/@${this.display(name)}`);
    return { ...super.place(step, at), keys, member: (step ? attribute : layout?.value)?.key };
  }

  override reportAt(code: string, message: string, place: KeyedPlace): void {
    super.reportAt(code, message, place);
    const key = place.missing ?? place.member;
    this.keyed.push({ message, path: [...(place.keys ?? []), ...(key ? [key] : [])] });
  }
}

/** What the class's own bindings take as free markup stays acceptable when an imported extension declares its name. */
function restore(json: unknown, type: XmlClass): ReturnType<typeof fromJson> {
  const [extended, own] = [homeOfClass(type), ownHomeOfClass(type)];
  const first = fromJson(extended, json, { as: type }, checkUsualDoctype);
  if (!first.issues.length || extended === own) return first;
  const second = fromJson(own, json, { as: type }, checkUsualDoctype);
  return second.issues.length ? first : second;
}

export function fromStandardJson(json: unknown, type: XmlClass): ReturnType<JsonMethods["fromJSON"]> {
  try {
    const { root, issues } = restore(json, type);
    const keys = (path: string): PropertyKey[] =>
      path
        .split("/")
        .filter(Boolean)
        .map((key) => key.replaceAll("~1", "/").replaceAll("~0", "~"))
        .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    if (issues.length) return { issues: issues.map(({ message, path }) => ({ message, path: keys(path) })) };
    // The rules of an extension apply only to data that uses it.
    const validator = new KeyedValidator(homeOfTree(root as XmlObject), LONG_WAY, checkUsualDoctype);
    const faults = validateTree(validator, root).filter((issue) => !isWarning(issue));
    if (!faults.length) return { value: root as XmlObject };
    return { issues: validator.keyed.length ? validator.keyed : faults.map(({ message }) => ({ message })) };
  } catch (error) {
    if (error instanceof LimitError) return { issues: [{ message: error.message }] };
    throw error;
  }
}
