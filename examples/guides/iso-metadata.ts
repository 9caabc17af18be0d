// Builds an ISO 19139 metadata record from a database row. Usage: iso-metadata.ts OUTPUT
import { writeFileSync } from "node:fs";
import { create, type DataOf } from "xsdbind";
import { context, type gco, gmd } from "./bindings/iso19139/index.js";

const [output = "record.xml"] = process.argv.slice(2);
const row: { id: string; title: string; summary: string; purpose: string | null; changed: Date } = {
  id: "roads-2026",
  title: "Roads",
  summary: "The centre lines of all public roads on the island.",
  purpose: null,
  changed: new Date("2026-03-14T09:30:00Z"),
};

const code = (list: string, value: string): DataOf<gco.CodeListValueType> => ({
  codeList: `http://standards.iso.org/iso/19139/resources/gmxCodelists.xml#${list}`,
  codeListValue: value,
  value,
});

const dataset = create(gmd.MDDataIdentificationType, {
  citation: {
    ciCitation: {
      title: row.title,
      date: [
        {
          ciDate: {
            date: { dateTime: row.changed },
            dateType: { ciDateTypeCode: code("CI_DateTypeCode", "revision") },
          },
        },
      ],
    },
  },
  abstract: row.summary,
  purpose: row.purpose,
  language: ["eng"],
  topicCategory: ["transportation"],
});

const office = create(gmd.CIResponsiblePartyType, {
  organisationName: "Island Survey",
  role: { ciRoleCode: code("CI_RoleCode", "pointOfContact") },
});

const record = create(gmd.MDMetadataType, {
  fileIdentifier: row.id,
  contact: [office],
  dateStamp: { dateTime: row.changed },
  identificationInfo: [dataset],
});
writeFileSync(output, context.marshal(record, { indent: 2 }));

console.log(dataset.getCitation().getCICitation()?.getTitle().getCharacterString()?.value);
