<lock xmlns="urn:lock" gate="open"><fee currency="EUR">4.50</fee><boat due="2026-03-14"><name>Tern</name></boat><barge><name>Ox</name><tonnes>90</tonnes></barge></lock>
