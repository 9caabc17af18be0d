<?xml version="1.1"?>
<!DOCTYPE quay SYSTEM "quay.dtd">
<quay xmlns="urn:quay" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="other.xsd" old="1">
  <berth>007</berth>
  <buoy colour="green">Adrift</buoy>
  <crate ID="c1"><weight>heavy</weight></crate>
  <crew><SHIFT-NAME>Day</SHIFT-NAME></crew>
</quay>
