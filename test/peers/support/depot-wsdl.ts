// The service that all peers implement and call, in each style and version of SOAP.

export type Style = "Wrapped" | "Bare" | "Rpc" | "Encoded";
export type Version = "11" | "12";

export interface Binding {
  readonly style: Style;
  readonly version: Version;
  /** Such as `Rpc12`. It also names the port, and the path at which a server has it. */
  readonly name: string;
}

export const DEPOT = "http://depot.example/parcels";

export function bindingsOf(...styles: Style[]): Binding[] {
  return styles.flatMap((style) =>
    (["11", "12"] as const).map((version) => ({ style, version, name: style + version })),
  );
}

const ENCODINGS = {
  "11": "http://schemas.xmlsoap.org/soap/encoding/",
  "12": "http://www.w3.org/2003/05/soap-encoding",
};

/** From names to types. */
type Fields = Readonly<Record<string, string>>;

interface Operation {
  readonly name: string;
  readonly input: Fields;
  readonly output?: Fields;
}

const SHIP = {
  name: "Ship",
  input: { parcel: "d:Parcel", copies: "xs:int" },
  output: { receipt: "d:Parcel", total: "xs:int" },
};
const NOTIFY = { name: "Notify", input: { text: "xs:string" } };
const SCAN = { name: "Scan", input: { image: "xs:base64Binary" }, output: { mirrored: "xs:base64Binary" } };
const PACK = {
  name: "Pack",
  input: { parcels: "d:Parcels", grid: "d:Grid" },
  output: { packed: "d:Parcels", rows: "d:Grid" },
};

const operationsOf = (style: Style): Operation[] => [SHIP, NOTIFY, SCAN, ...(style === "Encoded" ? [PACK] : [])];

const each = <T>(items: readonly T[], write: (item: T) => string): string => items.map(write).join("\n");

function sequence(fields: Fields): string {
  const elements = each(Object.entries(fields), ([name, type]) => `<xs:element name="${name}" type="${type}"/>`);
  return `<xs:sequence>${elements}</xs:sequence>`;
}

const element = (name: string, fields: Fields): string =>
  `<xs:element name="${name}"><xs:complexType>${sequence(fields)}</xs:complexType></xs:element>`;

const array = (name: string, item: string): string => `
  <xs:complexType name="${name}"><xs:complexContent><xs:restriction base="enc:Array">
    <xs:attribute ref="enc:arrayType" wsdl:arrayType="${item}[]"/>
  </xs:restriction></xs:complexContent></xs:complexType>`;

const DECLARATIONS: Record<Style, string> = {
  Wrapped: each<Operation>(
    [SHIP, NOTIFY, SCAN],
    ({ name, input, output }) => element(name, input) + (output ? element(`${name}Response`, output) : ""),
  ),
  Bare: `${element("ShipIn", SHIP.input)} ${element("ShipOut", SHIP.output)}
    <xs:element name="NotifyIn" type="xs:string"/>
    <xs:element name="ScanIn" type="xs:base64Binary"/>
    <xs:element name="ScanOut" type="xs:base64Binary"/>`,
  Rpc: "",
  Encoded: array("Tags", "xs:string") + array("Parcels", "d:Parcel") + array("Row", "xs:int") + array("Grid", "d:Row"),
};

function schema(styles: readonly Style[]): string {
  const isEncoded = styles.includes("Encoded");
  return `
  <xs:schema targetNamespace="${DEPOT}" elementFormDefault="${isEncoded ? "unqualified" : "qualified"}">
    ${isEncoded ? `<xs:import namespace="${ENCODINGS["11"]}"/>` : ""}
    <xs:simpleType name="Weight">
      <xs:restriction base="xs:decimal"><xs:minInclusive value="0"/></xs:restriction>
    </xs:simpleType>
    <xs:complexType name="Parcel">
      <xs:sequence>
        <xs:element name="label" type="xs:string"/>
        <xs:element name="weight" type="d:Weight"/>
        <xs:element name="serial" type="xs:long"/>
        <xs:element name="fragile" type="xs:boolean"/>
        <xs:element name="note" type="xs:string" nillable="true"/>
        <xs:element name="tags" ${isEncoded ? 'type="d:Tags"' : 'type="xs:string" minOccurs="0" maxOccurs="unbounded"'}/>
      </xs:sequence>
    </xs:complexType>
    <xs:complexType name="Refusal">${sequence({ why: "xs:string", limit: "xs:int" })}</xs:complexType>
    <xs:element name="Refused" type="d:Refusal"/>
    ${element("Account", { token: "xs:string" })}
    ${element("Quota", { holder: "xs:string" })}
    ${each(styles, (style) => DECLARATIONS[style])}
  </xs:schema>`;
}

type Direction = "input" | "output";

const directionsOf = ({ output }: Operation): Direction[] => (output ? ["input", "output"] : ["input"]);

/** From the name of each part in the body to the attribute that gives its content. */
function bodyParts(style: Style, operation: Operation, direction: Direction): Fields {
  const isInput = direction === "input";
  if (style === "Wrapped") return { parameters: `element="d:${operation.name}${isInput ? "" : "Response"}"` };
  if (style === "Bare") return { [direction]: `element="d:${operation.name}${isInput ? "In" : "Out"}"` };
  return Object.fromEntries(Object.entries(operation[direction]!).map(([name, type]) => [name, `type="${type}"`]));
}

/** In rpc style, npm's `soap` finds the parts of a request only in a message that has the operation's name. */
const messageName = (style: Style, { name }: Operation, direction: Direction): string =>
  style === "Rpc" && direction === "input" ? name : `${style}${name}-${direction}`;

const HEADERS = {
  input: { part: "account", content: 'element="d:Account"' },
  output: { part: "quota", content: 'element="d:Quota"' },
};

const message = (name: string, parts: Fields): string =>
  `<message name="${name}">${each(Object.entries(parts), ([part, content]) => `<part name="${part}" ${content}/>`)}</message>`;

function portType(style: Style, headersInMessages: boolean): string {
  const messages = each(operationsOf(style), (operation) =>
    each(directionsOf(operation), (direction) => {
      const { part, content } = HEADERS[direction];
      const header = headersInMessages && operation === SHIP ? { [part]: content } : {};
      return message(messageName(style, operation, direction), {
        ...bodyParts(style, operation, direction),
        ...header,
      });
    }),
  );
  const operations = each(
    operationsOf(style),
    (operation) => `
    <operation name="${operation.name}">
      ${each(directionsOf(operation), (direction) => `<${direction} message="d:${messageName(style, operation, direction)}"/>`)}
      ${operation === SHIP ? '<fault name="Refused" message="d:RefusedFault"/>' : ""}
    </operation>`,
  );
  return `${messages}<portType name="${style}">${operations}</portType>`;
}

function binding({ style, version, name }: Binding, headersInMessages: boolean): string {
  const soap = `soap${version}`;
  const isRpc = style === "Rpc" || style === "Encoded";
  const use = style === "Encoded" ? `use="encoded" encodingStyle="${ENCODINGS[version]}"` : 'use="literal"';
  const namespace = isRpc ? `namespace="${DEPOT}"` : "";
  const content = (operation: Operation, direction: Direction): string => {
    if (operation !== SHIP) return `<${soap}:body ${use} ${namespace}/>`;
    const parts = headersInMessages ? `parts="${Object.keys(bodyParts(style, operation, direction)).join(" ")}"` : "";
    const holder = headersInMessages ? messageName(style, operation, direction) : `${direction}Header`;
    return `<${soap}:body ${use} ${namespace} ${parts}/>
      <${soap}:header message="d:${holder}" part="${HEADERS[direction].part}" use="literal"/>`;
  };
  const fault = `<fault name="Refused"><${soap}:fault name="Refused" ${use} ${style === "Encoded" ? namespace : ""}/></fault>`;
  const operations = each(
    operationsOf(style),
    (operation) => `
    <operation name="${operation.name}">
      <${soap}:operation soapAction="${DEPOT}/${operation.name}"/>
      ${each(directionsOf(operation), (direction) => `<${direction}>${content(operation, direction)}</${direction}>`)}
      ${operation === SHIP ? fault : ""}
    </operation>`,
  );
  return `
  <binding name="${name}" type="d:${style}">
    <${soap}:binding style="${isRpc ? "rpc" : "document"}" transport="http://schemas.xmlsoap.org/soap/http"/>
    ${operations}
  </binding>`;
}

/**
 * The encoded style has types of its own, and cannot share a file with another.
 * @param headersInMessages Puts the headers into the operation's own messages, which JAX-WS needs to bind them.
 */
export function depotWsdl(bindings: readonly Binding[], headersInMessages: boolean = false): string {
  const styles = [...new Set(bindings.map(({ style }) => style))];
  const headers = each(Object.entries(HEADERS), ([direction, { part, content }]) =>
    message(`${direction}Header`, { [part]: content }),
  );
  const port = ({ name, version }: Binding): string =>
    `<port name="${name}" binding="d:${name}"><soap${version}:address location="http://127.0.0.1/${name}"/></port>`;
  return `<?xml version="1.0" encoding="UTF-8"?>
<definitions targetNamespace="${DEPOT}" xmlns:d="${DEPOT}"
    xmlns="http://schemas.xmlsoap.org/wsdl/" xmlns:wsdl="http://schemas.xmlsoap.org/wsdl/"
    xmlns:soap11="http://schemas.xmlsoap.org/wsdl/soap/" xmlns:soap12="http://schemas.xmlsoap.org/wsdl/soap12/"
    xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:enc="${ENCODINGS["11"]}">
  <types>${schema(styles)}</types>
  ${message("RefusedFault", { refusal: styles.includes("Encoded") ? 'type="d:Refusal"' : 'element="d:Refused"' })}
  ${headersInMessages ? "" : headers}
  ${each(styles, (style) => portType(style, headersInMessages))}
  ${each(bindings, (one) => binding(one, headersInMessages))}
  <service name="Depot">${each(bindings, port)}</service>
</definitions>`;
}
