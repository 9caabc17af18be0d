// A user's program, written against release 0.2. It uses each part of the public API that 0.1 lacked, and says what it saw.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import * as x from "xsdbind";
import {
  type CheckOptions,
  generate,
  loadContext,
  type LoadedRules,
  loadRules,
  type LoadRulesOptions,
} from "xsdbind/generator";
import { cargo, context, quay } from "../0.2/bindings/index.js";
import { toJsonSchema } from "../0.2/bindings/json-schema.js";
import { context as memos, memo } from "../0.2/esm/index.js";
import { barrels, context as extended } from "../0.2/extension/index.js";

type Say = (...values: unknown[]) => void;

const stored = (name: string): string => fileURLToPath(new URL(`../0.2/${name}`, import.meta.url));
const XML = fs.readFileSync(stored("quay.xml"), "utf8");
const read = (xml: string = XML, options: x.ReadOptions = {}): quay.Quay =>
  context.unmarshal(xml, { ...options, as: quay.Quay });
const firstCrate = (root: quay.Quay): quay.Crate => x.childrenOf(root, quay.elements.crate)[0]!;

/** The codes and paths of the issues that an action throws. */
function refusal(action: () => unknown): string {
  try {
    action();
    return "accepted";
  } catch (error) {
    if (error instanceof x.LimitError) return error.limit;
    if (error instanceof x.ValidationError) return error.issues.map(({ code, path }) => `${code} ${path}`).join();
    return (error as Error).name;
  }
}

function accessors(say: Say): void {
  const root = read();
  const crate = firstCrate(root);
  say(root.getBerth(), root.getState(), root.getOpened()?.getTime(), root.getKind(), JSON.stringify(root.getFees()));
  say(crate.getId(), crate.getWeight(), crate.getSerial(), crate.getStay(), crate.getSize(), crate.getSeal());
  say(root.getCrew()[0]?.getShiftName(), root.getCrew()[1]?.isNil(), root.getLog() instanceof quay.Logbook);
  const dues = ["2026-03-14", "2026-03-14T09:30:00", "09:30:00", "2026-03", "2026", "--03-14", "--03", "---14", "soon"];
  say(dues.map((due) => crate.setDue(due).getDue()?.constructor.name));
  say(
    typeof crate.setSerial(5).getSerial(),
    crate.setStay("PT2H").getStay().hours,
    root.setKind("{urn:a}b").getKind()?.local,
  );
  say(`${new quay.Money({ value: "4.20" })}`, refusal(() => crate.setStay("long")).split(" ")[0]);
  crate.unsetMark();
  say(crate.isSetMark(), context.validate(new quay.Tokens({ value: 1 }).setCurrency("EUR"))[0]?.code);
  say(x.XmlTime.from("09:30:00.25Z").withoutFraction(), x.XmlDateTime.from("2026-03-14T09:30:00.5").withoutFraction());

  const note = memos.unmarshal("<memo><to>&port;</to><body>Sail <em>now</em></body></memo>", { as: memo.Memo });
  say(note.getTo(), note.getUrgency(), memos.marshal(new memo.Memo({ to: ["Ida"], body: note.getBody() })));

  const barrel = new barrels.Barrel({ id: "b1", mark: [{ name: "vintage", value: "1999" }] });
  say(barrel instanceof cargo.Load, extended.marshal(barrel, { declaration: false }));
}

function plainData(say: Say): void {
  const data: x.DataOf<quay.Crate> = { id: "c3", weight: 2, serial: 3, mark: [{ name: "brand", value: "Leaf" }] };
  const crate = x.create(quay.Crate, data);
  const made = x.create(quay.Quay, {
    berth: 7,
    load: [crate],
    crew: [{ shiftName: "Day", hands: 2 }],
    fees: ["1.50", null],
  });
  say(context.marshal(made, { declaration: false }));
  // @ts-expect-error They are two branches of a choice.
  const both: x.DataOf<quay.Crate> = { id: "c4", weight: 1, empty: true };
  say(context.validate(x.create(quay.Crate, both)).length > 0);
  say(refusal(() => x.create(quay.Crate, { id: "c5", weight: 41 })));
  const names: string[] = x.childrenOf(crate, "brand");
  say(names, x.childrenOf(made, "cargo:load").length, x.childrenOf(made, "{urn:quay}berth"));

  const json: x.JsonOf<quay.Crate> = crate.toJSON();
  const id: string | undefined = json.id;
  say(id, context.toJSON(made).fees?.length);

  const options: x.JsonSchemaOptions = { target: "draft-07", tags: false };
  const schema: x.JsonSchema<quay.Crew> = x.toJsonSchema(quay.Crew, options);
  const { jsonSchema, validate } = schema["~standard"];
  say(
    schema.$schema,
    schema.required,
    Object.keys(schema.properties!),
    jsonSchema.input({ target: "draft-2020-12" }).$schema,
  );
  say(jsonSchema.output({ target: "draft-07" }).title, validate({ hands: 1 }).issues?.[0]?.path);
  const documented = toJsonSchema(quay.Crate, { target: "draft-2020-12" });
  say("$defs" in documented, JSON.stringify(documented).includes("Its number in the ledger."));
}

function reading(say: Say): void {
  const tolerate: x.Tolerance[] = ["foreign", "unknown", "empty"];
  const loose = XML.replace("<crew>", '<crew xmlns:o="urn:other" o:tier="1"><cook/>').replace(
    'serial="2"',
    'serial=""',
  );
  const root = read(loose, { tolerate });
  say(
    tolerate.map(
      (lacking) => refusal(() => read(loose, { tolerate: tolerate.filter((one) => one !== lacking) })).split(" ")[0],
    ),
  );
  say(context.marshal(root, { tolerate }).includes("<cook/>"), context.validate(root, { tolerate }).length);
  say(x.equals(context.fromJSON(context.toJSON(root), { tolerate }), root), context.validate(root).length > 0);
  const foreign = XML.replace("<crew>", '<crew xml:lang="en">');
  say(
    refusal(() => read(foreign)).split(" ")[0],
    refusal(() => read(foreign, { tolerate: ["foreign"] })),
  );
  x.dropUnknown(root);
  say(context.validate(root).length);

  say(read(XML.replaceAll("urn:quay", "urn:old"), { aliases: { "urn:old": "urn:quay" } }).getBerth());
  say(
    read(XML.replace("Night", "&shift;"), { entities: { shift: "<Late>" } })
      .getCrew()[0]
      ?.getShiftName(),
  );
  const packed = XML.replace("AQID", '<Include xmlns="http://www.w3.org/2004/08/xop/include" href="cid:seal"/>');
  const bytes = Uint8Array.of(7, 8);
  for (const attachments of [{ "cid:seal": bytes }, new Map([["cid:seal", bytes]]), () => bytes])
    say(firstCrate(read(packed, { attachments })).getSeal());
  say(refusal(() => read(packed, { attachments: {} })).split(" ")[0]);

  class OwnCrate extends quay.Crate {}
  const classes = [OwnCrate];
  const restored = context.fromJSON(context.toJSON(read()), { as: quay.Quay, classes });
  say(firstCrate(read(XML, { classes })) instanceof OwnCrate, firstCrate(restored) instanceof OwnCrate);

  const crate = x.unmarshal([quay.schema, cargo.schema], x.marshal(quay.schema, firstCrate(read())), {
    as: quay.Crate,
  });
  say(crate.getWeight(), x.marshal(quay.schema, new quay.Crate({ id: "c6", empty: true }), { declaration: false }));
}

function writing(say: Say): void {
  const crate = new quay.Crate({
    id: "c7",
    mark: [
      { name: "mark", value: "Łé" },
      { name: "brand", value: "<b>" },
    ],
    weight: 1,
  });
  const bytes = context.toBytes(crate, {
    encoding: "ISO-8859-1",
    standalone: true,
    instructions: [{ target: "xml-stylesheet", data: 'href="crate.xsl"' }],
    cdata: [cargo.elements.brand],
    prefixes: { "": "urn:quay" },
  });
  say(Buffer.from(bytes).toString("latin1"));
  const codes: string[] = [];
  say(context.marshal(crate.setWeight(41), { onIssue: ({ code }) => codes.push(code) }).includes(">41<"), codes);

  const root = read(XML, { preserve: true });
  const tea = firstCrate(root);
  say(new TextDecoder().decode(context.toBytes(root)) === XML, x.commentsOf(tea), x.commentsOf(tea, "mark", 1).length);
  for (const place of [x.positionOf(tea), x.positionOf(tea, "weight"), x.positionOf(root, "fees", 1)])
    say(place?.line, place?.column);
  x.setComments(tea.setWeight(13), [" Weighed again "], "weight");
  const before = XML.split("\n");
  say(
    ...context
      .marshal(root)
      .split("\n")
      .filter((line) => !before.includes(line)),
  );
}

async function rules(say: Say): Promise<void> {
  const faulty = XML.replace("007", "008").replace("12.5", "31");
  const show = (issue: x.Issue): string =>
    [issue.code, issue.rule, issue.flag, issue.role, issue.path, issue.line, x.isWarning(issue)].join(" ");
  const issues: x.Issue[] = [];
  const root = read(faulty, { onIssue: (issue) => issues.push(issue) });
  say(...issues.map(show));
  // These words are the rules' own.
  say(issues[0]?.message.includes("Take 007."), issues[1]?.message);
  say(
    refusal(() => read(faulty, { rules: false })),
    context.validate(root, { rules: false }).length,
    context.validate(root).length,
  );
  say(
    refusal(() => context.marshal(root, { rules: false })),
    refusal(() => context.marshal(root)).split(" ")[0],
  );
  say(
    refusal(() => read(XML, { limits: { ruleSteps: 1 } })),
    refusal(() => read(XML, { limits: { ruleDepth: 0 } })),
  );
  for await (const crate of context.stream(XML, { select: quay.Crate, rules: false })) say(crate.getId());

  const access = { offline: true, cache: stored("xsdbind-cache"), catalogs: [stored("catalog.xml")] };
  const options: LoadRulesOptions = {
    ...access,
    rules: [stored("quay.sch")],
    phase: "arrival",
    skipPatterns: ["retired"],
  };
  const loaded: LoadedRules = await loadRules(options);
  const check: CheckOptions = { file: "quay.xml", limits: { ruleSteps: 100_000 } };
  const { report, findings } = loaded.svrl(faulty, check);
  say(
    loaded.check(faulty, check).map(({ rule }) => rule),
    findings.length,
    report.includes("failed-assert"),
    loaded.warnings.length,
  );

  const inMemory = await loadContext({
    ...options,
    schemas: [stored("quay.xsd")],
    embeddedRules: true,
    naming: "camel",
  });
  const found: unknown[] = [];
  inMemory.unmarshal(faulty.replace(">4<", ">10<"), { onIssue: ({ rule }) => found.push(rule) });
  say(found.sort(), "getShiftName" in inMemory.modules.quay!.CrewType!.prototype);
}

export async function run(out: string): Promise<string> {
  const lines: string[] = [];
  const say: Say = (...values) => void lines.push(values.map(String).join(" | "));
  for (const part of [accessors, plainData, reading, writing, rules]) {
    say(`# ${part.name}`);
    await part(say);
  }
  const { notes } = await generate({
    schemas: [stored("memo.dtd")],
    out,
    offline: true,
    format: false,
    importExtension: ".ts",
  });
  say(Array.isArray(notes), fs.readFileSync(`${out}/index.ts`, "utf8").includes('"./memo.ts"'));
  return `${lines.join("\n")}\n`;
}
