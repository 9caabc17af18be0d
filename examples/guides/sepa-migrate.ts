// Converts a SEPA credit transfer from pain.001.001.03 to pain.001.001.09. Usage: sepa-migrate.ts INPUT OUTPUT
import { readFileSync, writeFileSync } from "node:fs";
import { type Issue, ValidationError } from "xsdbind";
import { migrate } from "xsdbind/reflect";
import { context as oldContext, pain00100103 as v03 } from "./bindings/pain-03/index.js";
import { context, pain00100109 as v09 } from "./bindings/pain-09/index.js";

const [input = "transfer.xml", output = "transfer-09.xml"] = process.argv.slice(2);
const old = oldContext.unmarshal(readFileSync(input), { as: v03.Document, file: input });

const issues: Issue[] = [];
const transfer = migrate(context, old, v09.Document, {
  rename: { BIC: "BICFI", BICOrBEI: "AnyBIC" },
  onIssue: (issue) => issues.push(issue),
});
for (const { code, path } of issues) console.log(code, path);

const unexpected = issues.filter(({ path }) => !path.endsWith("/ReqdExctnDt"));
if (unexpected.length) throw new ValidationError(unexpected, input);

const oldPayments = old.getCstmrCdtTrfInitn().getPmtInf();
for (const [index, payment] of transfer.getCstmrCdtTrfInitn().getPmtInf().entries()) {
  payment.getReqdExctnDt().setDt(oldPayments[index]!.getReqdExctnDt());
}

writeFileSync(output, context.marshal(transfer, { indent: 2 }));
