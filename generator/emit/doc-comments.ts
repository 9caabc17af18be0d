import type { JSDocStructure, OptionalKind } from "ts-morph";
import type { ExpandedName } from "../../runtime/xml/expanded-name.js";
import type { ClassBinding, PropertyBinding } from "../binding/bindings.js";
import { enumerationDocs } from "../binding/enumeration-docs.js";
import { xmlNameOf } from "../binding/property-names.js";
import type { SimpleTypeDefinition, TypeDefinition } from "../schema/components.js";
import type { SourceScope } from "./source-scope.js";

export type Docs = OptionalKind<JSDocStructure>[];

const WIDTH = 110;
const NAMES_SHOWN = 6;

/** Keeps a schema's prose from ending the comment, or from passing for a tag or a compiler directive. */
function defuse(text: string): string {
  return text
    .replace(/[\s\p{Cc}\p{Cf}]+/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/(?<!\w)@/g, "\\@")
    .replace(/^(?=eslint|prettier-|globals? |exported )/, "\\")
    .trim();
}

function wrap(paragraph: string): string[] {
  const lines: string[] = [];
  for (const word of paragraph.split(" ")) {
    const last = lines.at(-1);
    // A line that starts with a star would merge with the comment's own.
    if (last !== undefined && (last.length + word.length < WIDTH || /^[*/]/.test(word)))
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(word.replace(/^[*/]/, "\\$&"));
  }
  return lines;
}

/** A comment of the schema's prose, then our own sentences. */
export function docs(prose: string | undefined, ...facts: (string | false | undefined)[]): Docs {
  const paragraphs = [...(prose?.split(/\n\s*\n/) ?? []), facts.filter(Boolean).join(" ")].map(defuse).filter(Boolean);
  if (!paragraphs.length) return [];
  const text = paragraphs.map((paragraph) => wrap(paragraph).join("\n")).join("\n\n");
  return [{ description: text.includes("\n") ? `\n${text}` : text }];
}

/** The comment as it stands in code, with its line end. */
export function commentText(comment: Docs): string {
  const lines = (comment[0]?.description as string | undefined)?.trimStart().split("\n") ?? [];
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */\n`).join("");
  return `/**\n${lines.map((line) => ` * ${line}`.trimEnd()).join("\n")}\n */\n`;
}

function quoteName({ namespace, local }: ExpandedName, scope: SourceScope): string {
  const prefix = scope.prefixOf(namespace);
  return `\`${prefix ? `${prefix}:` : ""}${local}\``;
}

function ofType(type: TypeDefinition | undefined, scope: SourceScope): string {
  return type?.name ? ` of type ${quoteName(type.name, scope)}` : "";
}

export function classDocs({ type, element }: ClassBinding, scope: SourceScope): Docs {
  if (element)
    return docs(
      type.documentation ?? element.documentation,
      `The type of the element ${quoteName(element.name, scope)}.`,
    );
  const name = type.name ?? type.redefinedName!;
  return docs(
    type.documentation,
    `Schema type ${quoteName(name, scope)}${type.name ? "" : ", before it was redefined"}.`,
  );
}

/** An editor shows no comment on a member of a union, so the values of an enumeration are listed in their type's. */
export function simpleTypeDocs(type: SimpleTypeDefinition, scope: SourceScope): Docs {
  const [comment] = docs(type.documentation, type.name && `Schema type ${quoteName(type.name, scope)}.`);
  const list = valueList(type);
  if (!list) return comment ? [comment] : [];
  return [
    {
      description: `\n${[(comment?.description as string | undefined)?.trimStart(), list].filter(Boolean).join("\n\n")}`,
    },
  ];
}

function valueList(type: SimpleTypeDefinition): string {
  const items = enumerationDocs(type).map(([value, text]) => defuse(`- \`${value}\`: ${text}`));
  return items.map((item) => wrap(item).join("\n  ")).join("\n");
}

function cardinality({ min, max }: PropertyBinding): string {
  if (max <= 1) return min ? "required" : "optional";
  return max === Infinity ? `${min} or more` : min === max ? `exactly ${min}` : `${min} to ${max}`;
}

/** What a property stands for, to follow "the". */
export function subjectOf(property: PropertyBinding, scope: SourceScope): string {
  const { role, mixed, terms } = property;
  const name = xmlNameOf(property);
  if (name) return `${role === "attribute" ? "attribute" : "element"} ${quoteName(name, scope)}`;
  if (role !== "child") return role === "value" ? "simple content" : "attributes that the wildcard admits";
  return mixed
    ? "text and child elements"
    : terms.some(({ kind }) => kind === "element")
      ? "entries"
      : "elements that the wildcard admits";
}

function someOf(names: readonly string[]): string {
  return `${names.slice(0, NAMES_SHOWN).join(", ")}${names.length > NAMES_SHOWN ? " and others" : ""}`;
}

/** What the schema says of a property. For simple content, the class says that already. */
export function proseOf({ role, sources }: PropertyBinding): string | undefined {
  return role === "value" ? undefined : sources.find(({ documentation }) => documentation)?.documentation;
}

export function getterDocs(property: PropertyBinding, scope: SourceScope): Docs {
  const { role, terms, attribute, simpleType, max, listValued } = property;
  const subject = subjectOf(property, scope);
  const elements = terms.filter((term) => term.kind === "element");
  const single = xmlNameOf(property) && elements[0];
  const names = [...new Set(elements.map(({ name }) => quoteName(name, scope)))];
  const among = !single && names.length ? ` (${someOf(names)}), in order` : "";
  const split = [...property.splitElements.values()].map((name) => quoteName(name, scope));
  const substitutes = single && (single.abstract || single.members.length) ? ", or one that substitutes for it" : "";
  const constraint = attribute?.valueConstraint ?? (single ? single.valueConstraint : undefined);
  const counted = role === "attribute" || (role === "child" && !property.mixed);
  return docs(
    proseOf(property),
    `The ${subject}${ofType(simpleType ?? (single ? single.type : undefined), scope)}${among}${substitutes}${counted ? `, ${cardinality(property)}` : ""}.`,
    constraint && `Its ${constraint.kind} value is ${JSON.stringify(constraint.text)}.`,
    split.length > 0 && `It holds only some of the elements ${someOf(split)}: \`childrenOf\` gives them all.`,
    !split.length && substitutes && max > 1 && "`childrenOf` picks those of one name.",
    (max > 1 || listValued) && "This is the live list: changing it changes this object.",
    role === "otherAttributes" && "This is the live map, by `local` or `{namespace}local`.",
  );
}
