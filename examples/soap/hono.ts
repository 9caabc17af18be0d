import { serve, type ServerType } from "@hono/node-server";
import { Hono } from "hono";
import type { Handler } from "xsdbind/soap";

export function serveWithHono(handler: Handler, port: number): ServerType {
  const app = new Hono();
  app.get("/health", (context) => context.text("ok"));
  app.all("/ferry", (context) => handler(context.req.raw));
  return serve({ fetch: app.fetch, hostname: "127.0.0.1", port, overrideGlobalObjects: false });
}
