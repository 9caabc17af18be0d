import type { ComplexType } from "../model/complex-type.js";
import type { ElementDeclaration, Placement } from "../model/components.js";
import { isWarning } from "../model/document-rules.js";
import { homeOfClass } from "../model/homes.js";
import { describeValue, instanceExpected } from "../model/messages.js";
import { rootChild } from "../model/root.js";
import { homeOfTree } from "../model/tree-home.js";
import { ELEMENT, fieldsOf } from "../objects/fields.js";
import type { XmlClass } from "../objects/origin.js";
import { XmlElement } from "../objects/xml-element.js";
import { XmlObject } from "../objects/xml-object.js";
import { type Reflection, reflectionOf } from "../operations/reflect/reflection.js";
import { Invalid } from "../values/datatypes/simple-type.js";
import { type Issue, ValidationError } from "../xml/errors.js";
import { build } from "./build.js";
import { finishDraft, startDraft } from "./carry.js";
import { faultsOf } from "./check.js";
import type { Migration } from "./draft.js";
import { Renames } from "./renames.js";
import { slipIn, Vocabulary } from "./slips.js";
import { readSource, type SourceElement } from "./source.js";
import { Versions } from "./versions.js";

/** The options of `migrate`. */
export interface MigrateOptions {
  /**
   * Maps a local name or a path in the source, such as `BIC`, `@id` or `/order/item/title`, to its local name in the
   * target.
   */
  readonly rename?: Readonly<Record<string, string>> | undefined;
  /** Called for each issue, and the copy is still returned. Without it, issues are thrown as a `ValidationError`. */
  readonly onIssue?: ((issue: Issue) => void) | undefined;
}

/** For a class: its element of the root's name, else the one that it implies, else a stand-in. */
function rootElement(reflection: Reflection, target: XmlClass | XmlElement, local: string): ElementDeclaration {
  const { registry } = reflection;
  const view = reflection.typeOfSubject(target);
  if (view.kind === "simple" || target instanceof XmlObject)
    throw new TypeError(`found ${describeValue(target)}; expected a class, or an element of complex type`);
  if (target instanceof XmlElement) return registry.element(target)!;
  const namesake = view.elements.find(({ name, isAbstract }) => name.local === local && !isAbstract);
  if (namesake) return reflection.declarationOf(namesake);
  const { element } = rootChild(registry, new view.class(), {}, true).placement as Placement;
  return { ...element, type: registry.typeOf(view.class)! };
}

function reportSlips(migration: Migration, root: XmlObject, source: SourceElement): void {
  const { reflection, renames, versions } = migration;
  if (!renames.unused.size) return;
  // The tree's own bindings lack the extensions that this one document happens not to use.
  const registries = [versions.source.registry, homeOfClass(root.constructor), reflection.registry];
  const known = new Vocabulary(registries.map((registry) => reflectionOf(registry).schema));
  const ofTarget = new Vocabulary([reflection.schema]);
  for (const rename of renames.unused) {
    const slip = slipIn(rename, source.name.local, known, ofTarget);
    if (slip)
      migration.report(
        new Invalid("unused-rename", `the rename of "${rename.key}" matches nothing, and ${slip}`),
        source,
      );
  }
}

export function migrateTree(
  reflection: Reflection,
  root: XmlObject,
  target: XmlClass | XmlElement,
  options: MigrateOptions,
): XmlObject {
  const { rename = {}, onIssue, ...others } = options;
  for (const key in others) throw new TypeError(`migrate has no option "${key}"; expected rename or onIssue`);
  if (!(root instanceof XmlObject)) throw instanceExpected(root);
  const { registry } = reflection;
  const renames = new Renames(rename);
  const home = homeOfTree(root);
  const source = readSource(home, root);
  const element = rootElement(reflection, target, renames.ofElement(source));
  const versions = new Versions(
    { registry: home, namespace: source.name.namespace },
    { registry, namespace: element.name.namespace },
  );
  const losses: { ordinal: number; issue: Issue }[] = [];
  const lostInOrder = (): Issue[] => losses.sort((a, b) => a.ordinal - b.ordinal).map(({ issue }) => issue);
  const report: Migration["report"] = ({ code, message }, { path, ordinal }, attribute) =>
    void losses.push({
      ordinal,
      issue: { code, message, path: attribute ? `${path}/@${home.display(attribute)}` : path },
    });
  const migration: Migration = { reflection, versions, renames, report };

  const draft = startDraft(migration, source, element);
  if (draft instanceof Invalid) {
    report(draft, source);
    throw new ValidationError(lostInOrder());
  }
  finishDraft(migration, draft);
  reportSlips(migration, root, source);
  const isSubclass = typeof target === "function" && target !== (element.type as ComplexType).class;
  const built = build(registry, draft, isSubclass ? [target] : []);
  fieldsOf(built.root)[ELEMENT] = element.scope === "global" ? element.name : undefined;

  const issues = [...lostInOrder(), ...faultsOf(registry, built)];
  const errors = issues.filter((issue) => !isWarning(issue));
  if (onIssue) for (const issue of issues) onIssue(issue);
  else if (errors.length) throw new ValidationError(errors);
  return built.root;
}
