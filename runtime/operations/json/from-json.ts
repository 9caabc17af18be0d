import type { ValidateOptions } from "../../engine/validate/options.js";
import type { DoctypeCheck } from "../../engine/write/prolog.js";
import type { ComplexType } from "../../model/complex-type.js";
import { describeValue, listNames } from "../../model/messages.js";
import { classesApart } from "../../model/namesakes.js";
import { createPlacement, ROOT } from "../../model/placement.js";
import type { Registry } from "../../model/registry.js";
import { ELEMENT, type Fields, fieldsOf } from "../../objects/fields.js";
import { GenericElement } from "../../objects/generic.js";
import type { XmlClass } from "../../objects/origin.js";
import { XmlObject } from "../../objects/xml-object.js";
import { Invalid } from "../../values/datatypes/simple-type.js";
import { type Issue, LimitError } from "../../xml/errors.js";
import { withDefaultLimits } from "../../xml/limits.js";
import { type At, into, isObject, jsonReader, TOP } from "./json-reader.js";

/** The options of `context.fromJSON`. */
export interface FromJsonOptions extends ValidateOptions {
  /** The class that the root must have, or a list of allowed classes. With one class, the JSON needs no `$element`. */
  readonly as?: XmlClass | readonly XmlClass[] | undefined;
  /** Your subclasses of generated classes. Each is instantiated in place of the class that it extends. */
  readonly classes?: readonly XmlClass[] | undefined;
  /** Set to `false` to accept invalid data, as long as it has the shape of the JSON form. */
  readonly validate?: boolean | undefined;
  /** Called for each issue, and the conversion continues. Without it, issues are thrown as a `ValidationError`. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
}

/**
 * Builds the objects that a JSON form stands for. The issues are those of its shape; validation comes after.
 * There is no root where the JSON is not what was asked for. `dropped` has the pointers of list items that were left out.
 */
export function fromJson(
  registry: Registry,
  json: unknown,
  options: FromJsonOptions,
  checkDoctype: DoctypeCheck,
  instanceOf?: (type: ComplexType) => Fields,
): { root: unknown; issues: Issue[]; dropped: ReadonlySet<string> } {
  const limits = withDefaultLimits(options.limits);
  const issues: Issue[] = [];
  const dropped = new Set<string>();

  function report({ code, message }: Invalid, at: At): undefined {
    if (issues.push({ code, message, path: at.path || "/" }) > limits.issues)
      throw new LimitError("issues", limits.issues);
  }

  const { content, item, finish, expected } = jsonReader(registry, options, checkDoctype, report, instanceOf, dropped);
  const classes = [options.as ?? []].flat();
  const wanted = classes.length === 1 ? registry.typeOf(classes[0]!) : undefined;
  let root: unknown;
  if (isObject(json) && !("$element" in json) && (wanted || "$type" in json)) {
    const element = registry.undeclared((wanted ?? registry.anyType).id, wanted);
    [root] = content(json, createPlacement(element, ROOT), TOP);
    if (root instanceof XmlObject) fieldsOf(root)[ELEMENT] = undefined;
    else if (root) root = expected("the name of a complex type", json.$type, into(TOP, "$type"));
  } else root = isObject(json) ? item(json, ROOT, TOP)?.[0] : expected("an object", json, TOP);
  finish();
  // Under a name that the bindings lack, the root was taken for free markup, which is why its keys did not fit.
  const name = root instanceof GenericElement && issues.length ? fieldsOf(root)[ELEMENT] : undefined;
  if (name && !registry.element(name)) {
    const namesakes = registry.elementsCalled(name.local).map((other) => other.name.key);
    const message = `found ${name.key}, which is no global element${namesakes.length ? `; expected ${listNames(namesakes)}` : ""}`;
    return { root: undefined, issues: [{ code: "undeclared-element", message, path: "/$element" }], dropped };
  }
  const isWanted = !options.as || classes.some((type) => root instanceof type);
  if (!isWanted && !issues.length) {
    const own = root instanceof XmlObject ? [root.constructor] : [];
    const labels = classesApart([...own, ...classes]);
    const found = own.length ? `an instance of ${labels.shift()}` : describeValue(root);
    report(new Invalid("invalid-json", `found ${found}; expected ${listNames(labels)}`), TOP);
  }
  return { root: isWanted ? root : undefined, issues, dropped };
}
