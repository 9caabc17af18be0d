#!/usr/bin/env node
import { watchStandardStreams } from "./documents/output.js";
import { main } from "./main.js";

watchStandardStreams();
await main(process.argv.slice(2));
