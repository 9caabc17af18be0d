<port xmlns="urn:port" xmlns:base="urn:base" xmlns:x="urn:extra" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" edition="1" x:tide="high">
  <ferry id="f1" seats="120">
    <base:name>Tern</base:name>
    <length xsi:type="ShortLength" unit="m">18.50</length>
  </ferry>
  <closed xsi:nil="true"/>
  <berth vessel="f1">
    <stay>PT90M</stay>
    <x:crane/>
    <position>53.5 9.9</position>
  </berth>
  <closed>2026-12-25</closed>
  <notice>See <code>A1</code> first.</notice>
  <x:remark>Fog</x:remark>
</port>
