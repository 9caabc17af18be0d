<!DOCTYPE port SYSTEM "port.dtd">
<port xmlns="urn:port" xmlns:base="urn:base" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="urn:port port.xsd" edition="one">
  <notice>See <code by="pilot">A1</code> first.</notice>
  <ferry id="f1" seats="0120">
    <base:name xsi:type="Code">T1</base:name>
    stray
    <length unit="m">long</length>
  </ferry>
  <buoy colour="red"><light/></buoy>
  <closed>soon</closed>
  <closed xsi:nil="true"/>
  <berth><stay>PT90M</stay><position>53.5 9.9</position><position>0</position></berth>
</port>
