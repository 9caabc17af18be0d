import { execFile } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import type ts from "typescript";
import { afterAll, expect, vi } from "vitest";
import { generate, type GenerateOptions, SchemaError } from "xsdbind/generator";
import { main } from "../../generator/cli/main.js";
import { compile as compileFiles } from "./compile.js";
import { write } from "./files.js";

export { write };

/** A schema whose prefix is `name`, in the namespace `urn:name`. It imports the others from files beside it. */
export function xsd(name: string, declarations: string, imports: string[] = []): string {
  const prefixes = [name, ...imports].map((one) => `xmlns:${one}="urn:${one}"`).join(" ");
  return `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${prefixes} targetNamespace="urn:${name}" elementFormDefault="qualified">
${imports.map((one) => `<xs:import namespace="urn:${one}" schemaLocation="${one}.xsd"/>`).join("")}
${declarations}
</xs:schema>`;
}

export const SHOP = xsd(
  "shop",
  `<xs:element name="order" type="shop:OrderType"/>
  <xs:element name="memo" type="shop:MemoType"/>
  <xs:complexType name="MemoType"><xs:attribute name="text" type="xs:string"/></xs:complexType>
  <xs:complexType name="BaseType"><xs:attribute name="id" type="xs:string"/></xs:complexType>
  <xs:complexType name="OrderType"><xs:complexContent><xs:extension base="shop:BaseType">
    <xs:sequence>
      <xs:element name="total" type="shop:Money"/>
      <xs:element name="count" type="xs:positiveInteger" minOccurs="0"/>
      <xs:element name="placed" type="xs:dateTime" minOccurs="0"/>
    </xs:sequence>
    <xs:attribute name="state" type="shop:State"/>
    <xs:attribute name="rate" type="xs:decimal" default="0.5"/>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:simpleType name="Money"><xs:restriction base="xs:decimal"><xs:minInclusive value="0"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="State"><xs:restriction base="xs:string"><xs:enumeration value="open"/><xs:enumeration value="paid"/></xs:restriction></xs:simpleType>`,
);
export const ORDER = `<order xmlns="urn:shop"><total>10.50</total><count>3</count><placed>2020-01-02T03:04:05Z</placed></order>`;

export const read = (...steps: string[]) => fs.readFileSync(path.join(...steps), "utf8");

/** Makes folders outside the project, from which no package can be found. Call it at the top of a test file. */
export function outside() {
  const root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "xsdbind-")));
  afterAll(() => fs.rmSync(root, { recursive: true, force: true }));
  return (files: Record<string, string>) => {
    const folder = fs.mkdtempSync(path.join(root, "p-"));
    write(folder, files);
    return folder;
  };
}

/** Generates `folder/name.xsd` into `folder/name`. */
export function generateIn(folder: string, name: string, options: Partial<GenerateOptions> = {}) {
  const schemas = [path.join(folder, `${name}.xsd`)];
  return generate({ schemas, out: path.join(folder, name), offline: true, format: false, ...options });
}

export async function errorsOf(run: Promise<unknown>) {
  const error = await run.then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(SchemaError);
  return (error as SchemaError).diagnostics.filter(({ severity }) => severity === "error");
}

/** Generated code keeps to one more option. `verbatimModuleSyntax` would refuse CommonJS. */
const OPTIONS = { noPropertyAccessFromIndexSignature: true, verbatimModuleSyntax: false };

/** The compiler's complaints about `entry` in `folder`, and what that imports. */
export function compile(folder: string, entry: string, overrides: ts.CompilerOptions = {}): string[] {
  return compileFiles([path.join(folder, entry)], { ...OPTIONS, ...overrides });
}

export async function node(cwd: string, ...args: string[]): Promise<string> {
  return (await promisify(execFile)(process.execPath, args, { cwd })).stdout.trim();
}

/** Runs the command line in this process. */
export async function cli(cwd: string, ...args: string[]) {
  const [out, err] = [[] as string[], [] as string[]];
  const before = process.cwd();
  const spies = [
    vi.spyOn(console, "log").mockImplementation((line) => void out.push(line)),
    vi.spyOn(console, "error").mockImplementation((line) => void err.push(line)),
  ];
  process.chdir(cwd);
  try {
    await main(args);
    return { status: process.exitCode ?? 0, out: out.join("\n"), err: err.join("\n") };
  } finally {
    process.exitCode = undefined;
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

export const eventually = (check: () => unknown, interval = 25) => vi.waitFor(check, { timeout: 30_000, interval });
