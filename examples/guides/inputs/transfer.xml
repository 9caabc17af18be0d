<?xml version="1.0" encoding="UTF-8"?>
<Document xmlns="urn:iso:std:iso:20022:tech:xsd:pain.001.001.03">
  <CstmrCdtTrfInitn>
    <GrpHdr>
      <MsgId>TEA-2026-0042</MsgId>
      <CreDtTm>2026-02-27T09:30:00</CreDtTm>
      <NbOfTxs>1</NbOfTxs>
      <InitgPty><Nm>Corner Tea Shop</Nm></InitgPty>
    </GrpHdr>
    <PmtInf>
      <PmtInfId>TEA-2026-0042-1</PmtInfId>
      <PmtMtd>TRF</PmtMtd>
      <ReqdExctnDt>2026-03-02</ReqdExctnDt>
      <Dbtr><Nm>Corner Tea Shop</Nm></Dbtr>
      <DbtrAcct><Id><IBAN>DE00123456780000000001</IBAN></Id></DbtrAcct>
      <DbtrAgt><FinInstnId><BIC>EXMPDEFFXXX</BIC></FinInstnId></DbtrAgt>
      <CdtTrfTxInf>
        <PmtId><EndToEndId>INVOICE-7731</EndToEndId></PmtId>
        <Amt><InstdAmt Ccy="EUR">120.50</InstdAmt></Amt>
        <Cdtr><Nm>Leaf Importers</Nm></Cdtr>
        <CdtrAcct><Id><IBAN>NL00EXMP0000000002</IBAN></Id></CdtrAcct>
        <RmtInf><Ustrd>Invoice 7731</Ustrd></RmtInf>
      </CdtTrfTxInf>
    </PmtInf>
  </CstmrCdtTrfInitn>
</Document>
