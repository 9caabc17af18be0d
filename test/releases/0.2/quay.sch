<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" queryBinding="xslt2">
  <title>Rules of the quay</title>
  <ns prefix="q" uri="urn:quay"/>
  <ns prefix="f" uri="urn:functions"/>
  <xsl:key name="crates" match="q:crate" use="@ID"/>
  <xsl:function name="f:total" as="xs:decimal">
    <xsl:param name="crates" as="element()*"/>
    <xsl:variable name="weights">
      <xsl:for-each select="$crates/q:weight"><w xmlns="" unit="t"><xsl:value-of select="."/></w></xsl:for-each>
    </xsl:variable>
    <xsl:choose>
      <xsl:when test="$crates"><xsl:sequence select="sum(for $w in $weights/*[@unit = 't'] return xs:decimal($w))"/></xsl:when>
      <xsl:otherwise><xsl:sequence select="0"/></xsl:otherwise>
    </xsl:choose>
  </xsl:function>
  <let name="berths" value="doc('berths.xml')//berth"/>
  <phase id="arrival"><active pattern="loads"/><active pattern="retired"/></phase>
  <pattern id="loads">
    <rule context="q:quay">
      <let name="total" value="f:total(q:crate)"/>
      <assert id="BERTH" role="error" subject="q:berth" test="q:berth = $berths" diagnostics="known">This <name/> has no such berth.</assert>
      <report id="HEAVY" flag="warning" test="$total gt 30">It holds <value-of select="$total"/> tonnes.</report>
      <report id="FIRST" test="key('crates', @first)/q:empty">The first crate is empty.</report>
      <assert id="FULL" test="not(q:crate/q:empty[. = 'false'])">A full crate has a weight.</assert>
      <assert id="BUOY" test="not(q:buoy)">A quay has no buoy.</assert>
    </rule>
  </pattern>
  <pattern id="retired"><rule context="q:quay"><report id="RETIRED" test="true()">It is skipped.</report></rule></pattern>
  <pattern id="leaving"><rule context="q:quay"><report id="LEAVING" test="true()">It is in no phase.</report></rule></pattern>
  <diagnostics><diagnostic id="known">Take <value-of select="$berths[1]"/>.</diagnostic></diagnostics>
</schema>
