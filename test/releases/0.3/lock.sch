<schema xmlns="http://purl.oclc.org/dsdl/schematron" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" queryBinding="xslt3" schematronEdition="2025">
  <ns prefix="l" uri="urn:lock"/>
  <xsl:function name="l:digits">
    <xsl:param name="text"/>
    <xsl:analyze-string select="$text" regex="\d"><xsl:matching-substring><xsl:sequence select="."/></xsl:matching-substring></xsl:analyze-string>
  </xsl:function>
  <pattern>
    <let name="level" value="'error'"/>
    <rule context="l:lock" visit-each="*/l:name">
      <assert id="NAME" severity="$level" test="l:digits(.) => empty()"><value-of select="path() || ' has a digit'"/></assert>
    </rule>
  </pattern>
</schema>
