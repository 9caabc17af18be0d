// Loads generated rules, and checks one document by them.
import fs from "node:fs";
import { pathToFileURL } from "node:url";

const [rulesFile, document] = process.argv.slice(2);
const { rules } = await import(pathToFileURL(rulesFile));
const limits = { depth: 100, entityExpansion: 0, tokenLength: 1e6, attributes: 100, ruleSteps: 1e8, ruleDepth: 100 };
const findings = rules.check(fs.readFileSync(document, "utf8"), { limits });
if (findings.length) throw new Error(findings[0].message);
