// A schema grows at random, with names that clash. What a program or stored JSON said of a document must stay true.
import { expect, test } from "vitest";
import { type Version, versionsIn } from "../generator/names/support.js";
import { outside, xsd } from "../support/project.js";
import {
  attribute,
  choice,
  complexType,
  derived,
  element,
  OPTIONAL,
  repeated,
  root,
  sequence,
} from "../support/xsd.js";
import { Random } from "./random.js";

const NAMES = ["id", "ID", "Id", "a-b", "aB", "a_b", "idElement", "idAttribute", "teaOrCoffee", "id2"];
const BRANCHES = ["juice", "milk", "water", "ale"];
const project = outside();

/** A list holds the branches of a repeated choice. */
interface Level {
  readonly children: (string | string[])[];
  readonly attributes: string[];
}

interface Model {
  readonly levels: readonly [base: Level, derived: Level];
  readonly branches: string[];
  readonly types: string[];
}

function mutate({ levels, branches, types }: Model, random: Random): void {
  const insert = <T>(list: T[], item: T, used: readonly T[] = list): unknown =>
    used.includes(item) || list.splice(random.below(list.length + 1), 0, item);
  const { children, attributes } = random.pick(levels);
  random.pick([
    () =>
      insert(
        children,
        random.pick(NAMES),
        levels.flatMap((level) => level.children),
      ),
    () =>
      insert(
        attributes,
        random.pick(NAMES),
        levels.flatMap((level) => level.attributes),
      ),
    () => insert(branches, random.pick(BRANCHES)),
    () => branches.reverse(),
    () => insert(types, random.pick(["R", "r", "base", "RInit"])),
  ])();
}

function schemaOf({ levels, types }: Model): string {
  const [base, own] = levels.map(({ children, attributes }) => {
    const particles = children.map((child) =>
      Array.isArray(child)
        ? repeated(choice(...child.map((name) => element(name))))
        : element(child, "xs:string", OPTIONAL),
    );
    return sequence(...particles) + attributes.map((name) => attribute(name)).join("");
  });
  const others = types.map((name) => complexType(name)).join("");
  return xsd("t", complexType("Base", base!) + root("r", derived("extension", "t:Base", own!)) + others);
}

/** Each node's text says which node it is. */
function documentOf({ levels }: Model): string {
  const attributes = levels.flatMap((level) => level.attributes).map((name) => ` ${name}="@${name}"`);
  const children = levels.flatMap((level) => level.children.flat()).map((name) => `<${name}>${name}</${name}>`);
  return `<r xmlns="urn:t"${attributes.join("")}>${children.join("")}</r>`;
}

function readings({ context, t }: Version, xml: string): Record<string, string> {
  const r = context.unmarshal(xml, { as: t.R });
  const getters = [t.R, t.Base].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype));
  return Object.fromEntries(
    getters.filter((name) => name.startsWith("get")).map((name) => [name, JSON.stringify(r[name]())]),
  );
}

test.each(Array.from({ length: 20 }, (_, seed) => seed))(
  "old accessors and old JSON outlast mutations: seed %i",
  async (seed) => {
    const random = new Random(seed);
    const branches = ["tea", "coffee"];
    const model: Model = {
      levels: [
        { children: [], attributes: [] },
        { children: [branches], attributes: [] },
      ],
      branches,
      types: [],
    };
    const next = versionsIn(project({}));
    const promises: { xml: string; read: object; json: unknown }[] = [];
    for (let round = 0; round < 4; round++) {
      for (let count = 0; count < 5; count++) mutate(model, random);
      // The first version leaves the name R to the root.
      if (!round) model.types.length = 0;
      const version = await next({ "t.xsd": schemaOf(model) });
      const { context, t } = version;
      for (const { xml, read, json } of promises) {
        expect(readings(version, xml)).toMatchObject(read);
        expect(context.marshal(context.fromJSON(json, { as: t.R }))).toBe(context.marshal(context.unmarshal(xml)));
      }
      const xml = documentOf(model);
      promises.push({ xml, read: readings(version, xml), json: context.toJSON(context.unmarshal(xml)) });
    }
  },
);
