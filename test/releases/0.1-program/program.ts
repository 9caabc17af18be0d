// A user's program, written against release 0.1. It uses each part of the public API, and says what it saw.
import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { parseXmlDocument, serializeToWellFormedString } from "slimdom";
import * as x from "xsdbind";
import { defineConfig, generate, loadContext, SchemaError } from "xsdbind/generator";
import { base, context, port } from "../0.1/bindings/index.js";

export type Types = [
  x.Adapter<number>,
  x.AnyValue,
  x.Context,
  x.DomDocument<unknown>,
  x.DomNode,
  x.Entry<"a", number>,
  x.FromJsonOptions,
  x.GenericElementInit,
  x.Issue,
  x.Json,
  x.JsonObject,
  x.Limits,
  x.LinkIndex,
  x.LinkOptions,
  x.MemberStream<port.Ferry>,
  x.MemberWriter,
  x.ReadOptions,
  x.Root,
  x.Sink,
  x.Source,
  x.StandardProperties<port.Ferry>,
  x.StreamOptions<typeof port.Ferry, port.Port>,
  x.ToJsonOptions,
  x.UnknownContent,
  x.ValidateOptions,
  x.Visit,
  x.WildcardEntry,
  x.WildcardItem,
  x.WriteOptions,
  x.XLinkArc,
  x.XLinkElement,
  x.XLinkEnd,
  x.XmlClass,
  x.XmlElement<string>,
];

const stored = (name: string): string => fileURLToPath(new URL(`../0.1/${name}`, import.meta.url));

export async function run(out: string): Promise<string> {
  const lines: string[] = [];
  const say = (...values: unknown[]): void => void lines.push(values.map(String).join(" | "));
  const caught = (action: () => unknown): unknown => {
    try {
      return action();
    } catch (error) {
      return error;
    }
  };
  const xml = fs.readFileSync(stored("port.xml"), "utf8");

  const root = context.unmarshal(new TextEncoder().encode(xml), { as: port.Port, file: "port.xml", strictXml: true });
  const ferry = root.getVessel()[0] as port.Ferry;
  say(ferry instanceof base.Vessel, ferry instanceof x.XmlObject, ferry.getName(), ferry.isSetSeats(), ferry.isNil());
  say(x.elementOf(ferry)?.key, port.elements.ferry.match(ferry) === ferry, port.elements.ferry.local, port.UnitValues);
  say(
    context.marshal(root, { indent: 2, schemaLocation: { "urn:port": "port.xsd" }, doctype: { systemId: "port.dtd" } }),
  );

  const made = new port.Ferry({ id: "f2", name: ["Gull"], length: new port.Length({ value: "12.50", unit: "ft" }) });
  made.setSeats(true).unsetSeats();
  say(context.marshal(port.elements.ferry.of(made), { declaration: false, prefixes: { b: "urn:base" } }));
  say(context.marshal(made.getLength(), { element: "size", fragment: true }));
  say(context.validate(new port.Ferry(), { identity: false }).map(({ code, path }) => `${code} ${path}`));

  const invalid = caught(() => context.unmarshal(xml.replace("18.50", "21")));
  say(
    invalid instanceof x.ValidationError &&
      invalid.issues.map((issue) => x.formatIssue({ ...issue, message: "m" }, "f")),
  );
  const malformed = caught(() => context.unmarshal("<port"));
  say(malformed instanceof x.XmlSyntaxError && [malformed.line, malformed.column, typeof malformed.reason]);
  const deep = caught(() => context.unmarshal(xml, { limits: { depth: 1 } }));
  say(deep instanceof x.LimitError && deep.limit);

  const codes: string[] = [];
  const imperfect = xml.replace("<notice>", '<buoy/><notice old="1">');
  const opened = context.unmarshal(imperfect, { as: port.Port, onIssue: ({ code }) => codes.push(code) });
  say(codes, context.marshal(opened, { validate: false }).includes('<buoy/><notice old="1">'));
  x.unknownContent(opened).children.length = 0;
  x.unknownContent(opened.getNotice()).attributes.clear();
  say(context.validate(opened).length, x.equals(opened, root), x.equals(x.clone(root), root), x.equals(made, ferry));
  say(
    [...x.walk(root, port.Length)].map(
      ({ path, object, parent }) => `${path} ${object.getValue()} ${parent === ferry}`,
    ),
  );

  const generic = new x.GenericElement({ name: "{urn:extra}remark", content: ["Clear"] });
  generic.getOtherAttributes().set("by", "pilot");
  say(
    generic.getName(),
    generic.getText(),
    context.marshal(x.clone(root).setAny(generic)).includes('by="pilot">Clear<'),
  );
  say(
    new x.TypedValue("xs:int", 1).type,
    port.elements.ferry.entry(made).name,
    port.elements.ferry.wildcardEntry(made).name,
  );

  say(JSON.stringify(made), x.equals(context.fromJSON(context.toJSON(root), { as: port.Port }), root));
  const checked = port.Length["~standard"].validate({ value: "1", unit: "yd" });
  say(JSON.stringify(checked.issues?.map(({ path }) => path)));

  const document = parseXmlDocument("<body/>");
  const element = context.toDOM(made, document);
  say(serializeToWellFormedString(element), x.equals(context.unmarshal(element), made));

  const links = x.indexLinks(root, { base: "https://example.org/port.xml" });
  say(links.byId("f1", port.Ferry) === ferry, links.resolve("f1") === ferry, links.referrers(ferry).length);
  say(await links.resolveAsync(undefined), links.issues.length, links.simpleLinks.length, links.arcs.length);

  let copy = "";
  const members = context.stream(xml, { select: port.Ferry, as: port.Port });
  const writer = context.writer((text) => void (copy += text), await members.envelope());
  for await (const member of members) await writer.write(member.setName([`${members.ancestors.length} deep`]));
  await writer.close();
  say(copy, x.combineContexts(context).validate(root).length);

  say(x.Decimal.from("0.10").plus(0.2).times(3n).minus("1").round(1, "halfEven"), x.Decimal.from(2).compare("10"));
  say(
    x.XmlDateTime.from("2026-03-14T09:30:00+01:00").toDate().toISOString(),
    x.XmlTime.from("09:30:00Z").withoutTimezone(),
  );
  say(x.XmlDate.fromDate(new Date(0), 60), x.GYear.from("2026").year, x.GYearMonth.from("2026-03").month);
  say(
    x.GMonth.from("--03"),
    x.GMonthDay.from("--03-14").day,
    x.GDay.from("---14").timezone,
    x.QName.from("{urn:a}b").local,
  );
  say(x.Duration.from("P1M").addTo(new Date(0)).toISOString(), x.Duration.between(new Date(0), new Date(90_000)));

  const options = { schemas: [stored("port.xsd")], cache: stored("xsdbind-cache"), offline: true };
  const loaded = await loadContext(options);
  say(Object.keys(loaded.modules), loaded.unmarshal(xml) instanceof loaded.modules.port!.Port!, loaded.warnings.length);
  await generate({ ...options, out, format: false });
  say(fs.existsSync(`${out}/port/classes.ts`), defineConfig({ ...options, out }) !== undefined);
  const refused = await loadContext({ schemas: [stored("port.xml")], offline: true }).catch((error: unknown) => error);
  say(refused instanceof SchemaError && refused.diagnostics.length > 0);
  return `${lines.join("\n")}\n`;
}
