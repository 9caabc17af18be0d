import { LimitError } from "../errors.js";
import type { Registry } from "../model/registry.js";
import type { Home, XmlClass } from "../objects/origin.js";
import type { XmlObject } from "../objects/xml-object.js";
import type { Place } from "../validate/validator.js";
import { validate } from "../write/marshal.js";
import { Writer } from "../write/writer.js";
import { fromJson } from "./from-json.js";

/** Gives each issue the keys that lead to it in the JSON form, so that a form can show it beside its field. */
class KeyedValidator extends Writer {
  readonly keyed: { message: string; path: PropertyKey[] }[] = [];

  override reportAt(code: string, message: string, place: Place): void {
    super.reportAt(code, message, place);
    const open = this.frames.slice(0, this.depth + 1);
    const path = open
      .slice(1)
      .flatMap(({ child: { property, index } }) => [
        property.key,
        ...(property.list ? [index] : []),
        ...(property.shape === "entry" ? ["value"] : []),
      ]);
    const layout = open.at(-1)?.layout;
    const attribute = [...(layout?.attributes.values() ?? [])].find(({ name }) =>
      place.path.endsWith(`/@${this.display(name)}`),
    );
    const key = place.missing ?? attribute?.key ?? layout?.value?.key;
    this.keyed.push({ message, path: key ? [...path, key] : path });
  }
}

export function fromStandardJson(registry: Registry, json: unknown, type: XmlClass): ReturnType<Home["fromJSON"]> {
  try {
    const { root, issues } = fromJson(registry, json, { as: type });
    const keys = (path: string): PropertyKey[] =>
      path
        .split("/")
        .filter(Boolean)
        .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
    if (issues.length) return { issues: issues.map(({ message, path }) => ({ message, path: keys(path) })) };
    const validator = new KeyedValidator(registry, {});
    return validate(validator, root, {}).length ? { issues: validator.keyed } : { value: root as XmlObject };
  } catch (error) {
    if (error instanceof LimitError) return { issues: [{ message: error.message }] };
    throw error;
  }
}
