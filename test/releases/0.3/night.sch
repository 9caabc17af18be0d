<schema xmlns="http://purl.oclc.org/dsdl/schematron">
  <ns prefix="l" uri="urn:lock"/>
  <pattern><rule context="l:lock"><assert id="NIGHT" test="@gate = 'shut'">The gate is shut at night.</assert></rule></pattern>
</schema>
