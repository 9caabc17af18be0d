// A case as a stylesheet and as a rule set. Both print the value through the same XSLT function.

export interface Program {
  readonly expression: string;
  readonly declarations: string;
}

const NAMESPACES = Object.entries({
  xs: "http://www.w3.org/2001/XMLSchema",
  fn: "http://www.w3.org/2005/xpath-functions",
  map: "http://www.w3.org/2005/xpath-functions/map",
  array: "http://www.w3.org/2005/xpath-functions/array",
  math: "http://www.w3.org/2005/xpath-functions/math",
  p: "urn:p",
  f: "urn:f",
});

const XMLNS = `xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${NAMESPACES.map(([prefix, uri]) => `xmlns:${prefix}="${uri}"`).join(" ")}`;

const TYPES = ["string", "untypedAtomic", "anyURI", "integer", "decimal", "float", "double", "boolean"];

/** Shows types and structure. Attributes and map entries are sorted, since their order is the processor's choice. */
const SHOW = `
<xsl:function name="f:namespace">
  <xsl:param name="node"/>
  <xsl:sequence select="namespace-uri($node)[.] ! concat('{', replace(., '.*/', ''), '}')"/>
</xsl:function>
<xsl:function name="f:show">
  <xsl:param name="items"/>
  <xsl:sequence select="string-join(for $x in $items return
    if ($x instance of map(*)) then concat('map{', string-join(sort(map:keys($x) ! concat(f:show(.), ':(', f:show($x(.)), ')')), ','), '}')
    else if ($x instance of array(*)) then concat('[', string-join((1 to array:size($x)) ! concat('(', f:show($x(.)), ')'), ','), ']')
    else if ($x instance of element()) then concat(f:namespace($x), name($x), '(', string-join((sort($x/@* ! f:show(.)), $x/node() ! f:show(.)), ','), ')')
    else if ($x instance of document-node()) then concat('document(', f:show($x/node()), ')')
    else if ($x instance of attribute()) then concat('@', f:namespace($x), local-name($x), '=', $x)
    else if ($x instance of text()) then concat('text(', $x, ')')
    else if ($x instance of comment()) then concat('comment(', $x, ')')
    else if ($x instance of node()) then concat('?', name($x), '(', $x, ')')
    ${TYPES.map((type) => `else if ($x instance of xs:${type}) then concat('${type}(', $x, ')')`).join(" ")}
    else concat('other(', $x, ')'), ',')"/>
</xsl:function>`;

export const ofExpression = (expression: string): Program => ({ expression, declarations: "" });

export const ofBody = (body: string): Program => ({
  expression: "f:body(.)",
  declarations: `<xsl:function name="f:body"><xsl:param name="r"/>${body}</xsl:function>`,
});

/** Spaces are made visible, because a finding's message collapses them. */
function valueOf(expression: string): string {
  const escaped = expression.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  return `<xsl:value-of select="concat('= ', translate(f:show((${escaped})), ' ', '·'))"/>`;
}

export function stylesheetOf({ expression, declarations }: Program): string {
  return `<xsl:stylesheet version="3.0" ${XMLNS}><xsl:output method="text"/>${SHOW}${declarations}
    <xsl:template match="/"><xsl:for-each select="*">${valueOf(expression)}</xsl:for-each></xsl:template>
  </xsl:stylesheet>`;
}

export function rulesOf({ expression, declarations }: Program): string {
  return `<sch:schema xmlns:sch="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3" ${XMLNS}>
    ${NAMESPACES.map(([prefix, uri]) => `<sch:ns prefix="${prefix}" uri="${uri}"/>`).join("")}${SHOW}${declarations}
    <sch:pattern><sch:rule context="/*"><sch:report test="true()">${valueOf(expression).replace("xsl:", "sch:")}</sch:report></sch:rule></sch:pattern>
  </sch:schema>`;
}
