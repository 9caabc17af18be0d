<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="urn:example:cargo" uri="http://localhost:48202/latest/cargo.xsd"/>
</catalog>
