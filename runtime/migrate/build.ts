// Makes the instances by telling a reader of the drafts, so that the result is just what reading its XML would give.
import { TreeBuilder } from "../engine/read/builder.js";
import { Reader } from "../engine/read/reader.js";
import type { ComplexType } from "../model/complex-type.js";
import type { Registry } from "../model/registry.js";
import type { XmlClass } from "../objects/origin.js";
import type { XmlObject } from "../objects/xml-object.js";
import type { NamespaceScope, XmlName } from "../xml/events.js";
import { type ExpandedName, qualify } from "../xml/expanded-name.js";
import { childScope, ROOT_SCOPE } from "../xml/scope.js";
import { XSI_TYPE } from "../xml/xsi.js";
import type { Draft } from "./draft.js";
import { NO_SIZE_LIMITS } from "./source.js";
import { namesDeclaredType } from "./types.js";

export interface Built {
  readonly root: XmlObject;
  /** The drafts of those instances from which a value was refused. */
  readonly lacking: ReadonlyMap<object, Draft>;
}

function spelled({ namespace, local, key }: ExpandedName): XmlName {
  return { namespace, local, key, qualified: local };
}

/** The value of `xsi:type`. Its prefix is added to the others. */
function spellType(registry: Registry, { namespace, local }: ExpandedName, prefixes: Map<string, string>): string {
  let prefix = namespace && (registry.prefixes.get(namespace) || "ns");
  while (prefix && (prefixes.get(prefix) ?? namespace) !== namespace) prefix += "_";
  prefixes.set(prefix, namespace);
  return qualify(prefix, local);
}

function start(reader: Reader, { name, typeName, attributes, prefixes }: Draft, outer: NamespaceScope): NamespaceScope {
  const all = typeName
    ? [...attributes, { name: XSI_TYPE, text: spellType(reader.registry, typeName, prefixes) }]
    : attributes;
  const declared = new Map([...prefixes].filter(([prefix, namespace]) => outer.resolve(prefix) !== namespace));
  const scope = declared.size ? childScope(outer, declared) : outer;
  const names = all.map((attribute) => spelled(attribute.name));
  reader.startElement(spelled(name), { count: all.length, names, values: all.map(({ text }) => text) }, scope);
  return scope;
}

/** The reader's issues are passed over: validating the result finds them all, where reading stops short. */
export function build(registry: Registry, root: Draft, classes: readonly XmlClass[]): Built {
  const as = (root.type as ComplexType).class;
  const options = { as, classes, fragment: true, identity: false, limits: NO_SIZE_LIMITS, onIssue() {} };
  const reader = new Reader(registry, options, new TreeBuilder());
  const lacking = new Map<object, Draft>();
  const scopes = [ROOT_SCOPE];
  // Null stands for an end tag.
  const stack: (Draft | string | null)[] = [{ ...root, typeName: undefined }];
  for (let next; (next = stack.pop()) !== undefined;) {
    if (typeof next === "string") reader.text(next);
    else if (next) {
      scopes.push(start(reader, next, scopes.at(-1)!));
      if (next.refused.size) lacking.set(reader.frames[reader.depth]!.object!, next);
      stack.push(null);
      for (const item of [...next.content].reverse()) stack.push(item);
    } else {
      scopes.pop();
      reader.endElement();
    }
  }
  reader.finish();
  const built = reader.root as XmlObject;
  return { root: namesDeclaredType(root.source) ? built.showXsiType() : built, lacking };
}
