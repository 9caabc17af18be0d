#!/usr/bin/env node
import { main } from "./main.js";

// Without a listener, a stream that its reader has closed would end the process as if the input were at fault. Where
// the output matters, each write hears of its own failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

await main(process.argv.slice(2));
