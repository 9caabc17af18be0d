<?xml version="1.1" encoding="UTF-8"?>
<!DOCTYPE quay SYSTEM "quay.dtd">
<quay xmlns="urn:quay" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" old="1" xsi:noNamespaceSchemaLocation="other.xsd"><berth>007</berth><buoy colour="green">Adrift</buoy><crate ID="c1"><weight>heavy</weight></crate><crew><SHIFT-NAME>Day</SHIFT-NAME></crew></quay>