import type {
  ComplexTypeDescriptor,
  ElementDescriptor,
  ParticleDescriptor,
  SchemaData,
} from "../../runtime/model/descriptors.js";
import { nameIn } from "../../runtime/model/linker.js";
import { particlesOf } from "../binding/descriptor-particles.js";
import { numbering } from "../binding/name-record.js";
import { attributeId, elementId, groupId, UNNAMED } from "../binding/property-ids.js";
import { alternativeStep } from "../binding/type-ids.js";

const localOf = (qName: string): string => qName.slice(qName.indexOf(":") + 1);

const leavesOf = (particle: ParticleDescriptor): ParticleDescriptor[] =>
  particlesOf(particle)?.flatMap(leavesOf) ?? [particle];

const nameOf = (leaf: ParticleDescriptor): string | undefined =>
  "element" in leaf ? leaf.element : "ref" in leaf ? leaf.ref : undefined;

/** What `typeIds` gives, by the keys of a descriptor's complex types. It lacks those that another namespace leads to. */
export function typeIdsIn({ elements = {}, complexTypes = {}, namespace, prefixes }: SchemaData): Map<string, string> {
  const ids = new Map(Object.keys(complexTypes).flatMap((key) => (key.startsWith("#") ? [] : [[key, key]])));
  const numbered = numbering();
  const add = (type: unknown, id: string): void => {
    const [, prefix, key] = (typeof type === "string" && /^(?:(.*):)?(#.*)$/.exec(type)) || [];
    if (key && !ids.has(key) && (prefix ? prefixes[prefix] : "") === namespace) ids.set(key, numbered(id));
  };
  const addElement = ({ type, alternatives = [] }: ElementDescriptor, id: string): void => {
    add(type, id);
    for (const { type, when } of alternatives) add(type, `${id}/${alternativeStep(when?.test)}`);
  };
  for (const [local, element] of Object.entries(elements)) addElement(element, `/${local}`);
  for (const [key, id] of ids) {
    const { content, extends: extended, restricts } = complexTypes[key] ?? {};
    add(extended ?? restricts, `${id}/original()`);
    for (const leaf of content ? leavesOf(content) : [])
      if ("element" in leaf) addElement(leaf, `${id}/${localOf(leaf.element)}`);
  }
  return ids;
}

/** By key, the id of each property that a type's descriptor names, before namesakes are numbered. Some may be inherited. */
export function propertyIdsIn(type: ComplexTypeDescriptor, data: SchemaData): Map<string, string> {
  const ids = new Map<string, string>();
  const add = (key: string, id: string): void => void (ids.has(key) || ids.set(key, id));
  const visit = (particle: ParticleDescriptor): void => {
    const name = nameOf(particle);
    const key = particle.property ?? (name && localOf(name));
    if (key === undefined) return particlesOf(particle)?.forEach(visit);
    const members = leavesOf(particle).map(nameOf);
    add(key, groupId(members.map((one) => (one ? elementId(nameIn(data, one), data.namespace) : UNNAMED.wildcard))));
  };
  if (type.value) add(type.value.property ?? "value", UNNAMED.value);
  if (type.mixed) add(type.mixed, UNNAMED.mixed);
  if (type.content) visit(type.content);
  if (type.openContent) add(type.openContent.property, UNNAMED.openContent);
  for (const { name, property } of type.attributes ?? [])
    add(property ?? localOf(name), attributeId(nameIn(data, name)));
  if (type.anyAttribute) add(type.anyAttribute.property ?? "otherAttributes", UNNAMED.otherAttributes);
  return ids;
}
