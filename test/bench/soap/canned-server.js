// Answers a request for /N with N sailings, from a cache. It runs in a process of its own, and sends its parent the port.
import http from "node:http";

const sailing = (index) =>
  `<sailing><code>AB${1000 + index}</code><from>Harbour ${index % 9}</from><to>Island ${index % 31}</to>` +
  `<departure>2030-05-${10 + (index % 20)}T08:${10 + (index % 50)}:00Z</departure><seats>${index % 300}</seats>` +
  `<price>${index % 90}.50</price><takesCars>${index % 2 === 0}</takesCars></sailing>`;

const envelope = (count) =>
  '<?xml version="1.0" encoding="UTF-8"?><s:Envelope xmlns:s="http://schemas.xmlsoap.org/soap/envelope/"><s:Body>' +
  `<FindResponse xmlns="urn:example:timetable">${Array.from({ length: count }, (_, index) => sailing(index)).join("")}` +
  "</FindResponse></s:Body></s:Envelope>";

const bodies = {};
const server = http.createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
  const body = (bodies[request.url] ??= Buffer.from(envelope(Number(request.url.slice(1)))));
  const headers = { "Content-Type": "text/xml; charset=utf-8", "Content-Length": body.length };
  request.resume().on("end", () => response.writeHead(200, headers).end(body));
});
let connections = 0;
server.on("connection", () => connections++);
server.listen(0, "127.0.0.1", () => process.send(server.address().port));
process.on("message", () => process.send(connections)).on("disconnect", () => process.exit());
