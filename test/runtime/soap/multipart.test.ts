import { expect, test } from "vitest";
import { drive, ferry, rejection } from "./support.js";

const { client, envelope } = drive((await ferry()).Service);
const include = (href: string) => `<xop:Include xmlns:xop="http://www.w3.org/2004/08/xop/include" href="${href}"/>`;
const root = (ticket: string) =>
  `Content-ID: <root>\r\n\r\n${envelope(`<t:Booked><t:price>1</t:price><t:ticket>${ticket}</t:ticket></t:Booked>`)}`;
const join = (parts: string[], newline = "\r\n") =>
  `preamble${parts.map((part) => `${newline}--b ${newline}${part}`).join("")}${newline}--b--`;
const book = (body: string, options = {}, type = 'Multipart/Related; start="<root>"; BOUNDARY=b') =>
  client(() => new Response(Buffer.from(body, "latin1"), { headers: { "Content-Type": type } }), options).book({
    seats: 1,
  });

test.each([
  ["the root last", join(["Content-ID: <a>\r\n\r\n\xFF\r\n--bb\r\n", root(include("cid:a"))]), "\xFF\r\n--bb\r\n"],
  ["an escaped id, in a folded header", join([root(include("cid:a%40b")), "content-id:\r\n <a@b>\r\n\r\nx"]), "x"],
  [
    "Base64",
    join([root(include("cid:a")), "Content-ID: a\r\nContent-Transfer-Encoding: BASE64\r\n\r\neH\r\nl6"]),
    "xyz",
  ],
  ["line feeds alone", join([root(include("cid:a")), "Content-ID: <a>\n\nx\r"], "\n"), "x\r"],
  ["an empty part", join([root(include("cid:a")), "Content-ID: <a>\r\n\r\n"]), ""],
])("an attachment is found with %s", async (_, body, bytes) => {
  expect(Buffer.from((await book(body)).getTicket()).toString("latin1")).toBe(bytes);
});

test.each([
  [join([root(include("cid:a"))]), "ValidationError"],
  [join([root(include("cid:a")), "Content-ID: <a>\r\n\r\n1", "Content-ID: <a>\r\n\r\n2"]), "SoapTransportError"],
  [
    join([root(include("cid:a")), "Content-ID: <a>\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n=41"]),
    "SoapTransportError",
  ],
  [join(["Content-ID: <a>\r\n\r\n1"]), "SoapTransportError"],
])("a multipart message that cannot be read for sure is refused: %#", async (body, name) => {
  expect(await rejection(book(body))).toMatchObject({ name, response: { status: 200 } });
});

test("each include counts against the size of the message", async () => {
  const body = join([root(include("cid:a").repeat(20)), `Content-ID: <a>\r\n\r\n${"x".repeat(999)}`]);
  expect((await rejection(book(body, { limits: { messageSize: 10_000 } }))).limit).toBe("messageSize");
});
