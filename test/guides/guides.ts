/** The published schemas of each folder of bindings, from the corpus folder. */
export const SCHEMAS = {
  "gml-3.1.1": "ogc/gml/3.1.1/base/gml.xsd",
  "gml-3.2": "ogc/gml/3.2.1/gml.xsd",
  citygml: "ogc/citygml/profiles/base/2.0/CityGML.xsd",
  "citygml-1": "ogc/citygml/profiles/base/1.0/CityGML.xsd",
  wfs: "ogc/wfs/2.0/wfs.xsd",
  "wfs-gml": ["ogc/wfs/2.0/wfs.xsd", "ogc/gml/3.2.1/gml.xsd"],
  iso19139: "ogc/iso/19139/20070417/gmd/gmd.xsd",
  musicxml: "musicxml/schema/musicxml.xsd",
  ubl: "ubl/schemas/maindoc/UBL-Invoice-2.1.xsd",
  "gml-rules": "ogc/gml/3.1.1/base/gml.xsd",
  en16931: "ubl/schemas/maindoc/UBL-Invoice-2.1.xsd",
  maven: "../wild/maven/xsd/maven-4.0.0.xsd",
  "pain-03": "../wild/iso20022/xsd/pain.001.001.03.xsd",
  "pain-09": "../wild/iso20022/xsd/pain.001.001.09.xsd",
};

/** The Schematron options of the bindings that have any. Rule files are within the data folder's rules.tar.gz. */
export const RULES = {
  "gml-rules": { embeddedRules: true, skipPatterns: ["Check SRS tags", "Check Dimension"] },
  en16931: { rules: ["rules/en16931/ubl/schematron/EN16931-UBL-validation.sch"] },
};

/** Programs whose bindings are not made from a published schema. test/guides/woml.ts runs this one. */
export const RUN_ELSEWHERE = ["woml-fronts.ts"];

export interface Guide {
  /** In examples/guides/. */
  readonly program: string;
  readonly bindings: keyof typeof SCHEMAS;
  /** For a program that migrates, the bindings of its input. Its output is judged by `bindings` alone. */
  readonly from?: keyof typeof SCHEMAS;
  /** A page whose first `text` block has lines of `xsdbind diff` for the schemas of `from` and `bindings`. */
  readonly diffShownIn?: string;
  /** In examples/guides/, or in the data folder if it starts with `corpus/`. */
  readonly input?: string;
  /** Each line that it prints. */
  readonly prints: readonly (string | RegExp)[];
  /** Parts of the document that it writes, without the layout between tags. */
  readonly writes?: readonly (string | RegExp)[];
  /** The one text of its input that it replaces, and with what. All else must stay the same bytes. */
  readonly replaces?: readonly [string, string];
}

const HOUSE = "corpus/ogc/citygml/examples/2.0/building/Building_LOD2-EPSG25832.gml";

export const GUIDES: readonly Guide[] = [
  {
    program: "affine-placement.ts",
    bindings: "gml-3.1.1",
    prints: [
      "false",
      "missing-element /gml:AffinePlacement: outDimension is required",
      "ValidationError",
      "[ 10, 20, 0 ]",
      "false",
    ],
    writes: [/<gml:AffinePlacement [^>]*><gml:location>10 20 0<\/gml:location><gml:refDirection>1 0 0</],
  },
  {
    program: "citygml-edit.ts",
    bindings: "citygml",
    input: HOUSE,
    prints: [/^roof polygon GML_\S+$/, /^roof polygon GML_\S+$/],
    writes: [
      ">6.5</bldg:measuredHeight>",
      '<cityObjectMember><bldg:Building gml:id="shed"><gml:name>Garden shed</gml:name>',
      "<gml:LinearRing><gml:posList>0 0 0 4 0 0",
    ],
  },
  {
    program: "citygml-roofs.ts",
    bindings: "citygml",
    input: "inputs/city.gml",
    prints: ["barn: 100.0 m²", "garage: 17.0 m²"],
  },
  // Two slopes, 10 m long, that rise 2 m in 2.5 m.
  { program: "citygml-roofs.ts", bindings: "citygml", input: HOUSE, prints: [/: 64\.0 m²$/] },
  {
    program: "citygml-migrate.ts",
    from: "citygml-1",
    bindings: "citygml",
    input: "corpus/citygml-samples/1.0/3840_5820.xml",
    prints: ["5 buildings", "roof types: 1130, 1000"],
    writes: [/^(?![^]*citygml\/(\w+\/)?1\.0)/, ':Building gml:id="BLDG_0003000e0023384d">', ":roofType>1130<"],
  },
  {
    program: "sepa-migrate.ts",
    from: "pain-03",
    diffShownIn: "docs/guides/sepa.md",
    bindings: "pain-09",
    input: "inputs/transfer.xml",
    prints: [
      "no-place /Document/CstmrCdtTrfInitn/PmtInf/ReqdExctnDt",
      "missing-element /Document/CstmrCdtTrfInitn/PmtInf/ReqdExctnDt",
    ],
    writes: [
      "pain.001.001.09",
      "<ReqdExctnDt><Dt>2026-03-02</Dt></ReqdExctnDt>",
      "<BICFI>EXMPDEFFXXX</BICFI>",
      '<InstdAmt Ccy="EUR">120.50<',
    ],
  },
  {
    program: "wfs-get-feature.ts",
    bindings: "wfs",
    prints: [],
    writes: [
      /<wfs:GetFeature [^>]*xmlns:park="urn:example:park"[^>]* count="10"/,
      /<wfs:Query [^>]*typeNames="park:Tree"/,
      "<fes:And><fes:PropertyIsEqualTo><fes:ValueReference>park:genus</fes:ValueReference><fes:Literal>Quercus</fes:Literal>",
      "<fes:SortOrder>DESC</fes:SortOrder>",
    ],
  },
  {
    program: "wfs-geojson.ts",
    bindings: "wfs-gml",
    input: "inputs/parks.xml",
    prints: [
      JSON.stringify({
        type: "FeatureCollection",
        features: [
          {
            type: "Feature",
            id: "parks.1",
            geometry: { type: "Point", coordinates: [-73.2, 44.5] },
            properties: { PARK_NAME: "Heron Point", STATE_ABBR: "VT", AREA_KM2: null, OPENED: "1962-05-01" },
          },
          {
            type: "Feature",
            id: "parks.2",
            // prettier-ignore
            geometry: { type: "Polygon", coordinates: [[[-74, 43], [-73.9, 43], [-74, 43.1], [-74, 43]]] },
            properties: { PARK_NAME: "Alder Woods", STATE_ABBR: "NY", AREA_KM2: 45.2, OPENED: null },
          },
        ],
      }),
    ],
  },
  {
    program: "gml-crs.ts",
    bindings: "gml-3.2",
    input: "inputs/crs.xml",
    prints: [
      "Island survey",
      "axis Lat: north, in deg",
      "axis Lon: east, in deg",
      "prime meridian: urn:example:survey:meridian-1",
      "semi-minor axis: 6375000 m",
    ],
  },
  {
    program: "gml-rules.ts",
    bindings: "gml-rules",
    prints: [/^\/gml:pointProperty: Property element may not carry both a reference/, "0 findings"],
  },
  {
    program: "ubl-rules.ts",
    bindings: "en16931",
    prints: ["0 findings", "BR-CO-16 fatal /Invoice/cac:LegalMonetaryTotal"],
    writes: ['<cbc:PayableAmount currencyID="EUR">66.05<'],
  },
  {
    program: "musicxml-transpose.ts",
    bindings: "musicxml",
    input: "inputs/tune.musicxml",
    prints: [],
    writes: [
      "<!DOCTYPE score-partwise PUBLIC",
      "<fifths>2</fifths>",
      "<step>F</step><alter>1</alter><octave>4</octave></pitch><duration>1</duration></note><direction>",
      "<step>C</step><octave>5</octave></pitch><duration>1</duration><accidental>natural</accidental>",
    ],
  },
  {
    program: "maven-version.ts",
    bindings: "maven",
    input: "inputs/pom.xml",
    prints: ["line 21: 2.4.9 -> 2.4.10"],
    writes: [],
    replaces: ["2.4.9", "2.4.10"],
  },
  {
    program: "iso-metadata.ts",
    bindings: "iso19139",
    prints: ["Roads"],
    writes: [
      "<gmd:title><gco:CharacterString>Roads</gco:CharacterString></gmd:title>",
      "<gco:DateTime>2026-03-14T09:30:00Z</gco:DateTime>",
      "<gmd:identificationInfo><gmd:MD_DataIdentification>",
      /^(?![^]*gmd:purpose)/,
    ],
  },
  {
    program: "ubl-invoice.ts",
    bindings: "ubl",
    prints: ["66.05 EUR"],
    writes: ['<cbc:TaxAmount currencyID="EUR">10.55<', '<cbc:LineExtensionAmount currencyID="EUR">30.30<'],
  },
];
