"""For each line "scenario binding address", makes a call and prints its outcome as JSON."""

import json
import sys
from base64 import b64encode
from decimal import Decimal

import zeep
from lxml import etree
from zeep.helpers import serialize_object
from zeep.wsa import WsAddressingPlugin
from zeep.wsse.username import UsernameToken

DEPOT = "{http://depot.example/parcels}"
TEXT = 'Zoë <b>&amp; "東京" 𝄞 ]]>'
IMAGE = bytes(index % 256 for index in range(3000))
ENVELOPES = {"11": "http://schemas.xmlsoap.org/soap/envelope/", "12": "http://www.w3.org/2003/05/soap-envelope"}


def ship(client, service, weight="1234.56", copies=3, others=()):
    parcel = {
        "label": TEXT,
        "weight": Decimal(weight),
        "serial": 9007199254740993,
        "fragile": True,
        "note": None,
        "tags": ["größe", "a<b"],
    }
    account = client.get_element(DEPOT + "Account")(token="clé & <1>")
    answer = service.Ship(parcel=parcel, copies=copies, _soapheaders=[account, *others])
    receipt = serialize_object(answer.body.receipt)
    receipt.update(weight=str(receipt["weight"]), serial=str(receipt["serial"]))
    return {"receipt": receipt, "total": answer.body.total, "holder": answer.header.quota.holder}


def describe(client, fault):
    if fault.detail is None:
        return {"code": fault.code.split(":")[-1], "reason": fault.message}
    refusal = client.get_element(DEPOT + "Refused").parse(fault.detail.find(DEPOT + "Refused"), client.wsdl.types)
    return {"reason": fault.message, **serialize_object(refusal)}


def call(scenario, binding, address):
    client = zeep.Client(binding + ".wsdl", plugins=[WsAddressingPlugin()] if scenario.startswith("addressed") else [])
    client.transport.session.trust_env = False
    if scenario.endswith("-password"):
        client.wsse = UsernameToken("Zoë", "pä<ß>&wörd", use_digest=scenario == "digest-password")
    service = client.create_service(DEPOT + binding, address)
    try:
        match scenario:
            case "ship" | "addressed" | "text-password" | "digest-password":
                return ship(client, service)
            case "too-many" | "addressed-too-many":
                return ship(client, service, copies=10)
            case "crash":
                return ship(client, service, copies=-1)
            case "invalid":
                return ship(client, service, weight="-1")
            case "strange-header":
                strange = etree.Element("{urn:strange}Strange", {"{%s}mustUnderstand" % ENVELOPES[binding[-2:]]: "1"})
                return ship(client, service, others=[strange])
            case "notify":
                return service.Notify(TEXT)
            case "scan":
                # zeep encodes the bytes of a bare element twice, but leaves a string as it is.
                image = b64encode(IMAGE).decode() if binding.startswith("Bare") else IMAGE
                return service.Scan(image).hex()
        raise ValueError(scenario)
    except zeep.exceptions.Fault as fault:
        return describe(client, fault)


for line in sys.stdin:
    try:
        outcome = call(*line.split())
    except Exception as error:
        outcome = {"error": repr(error)}
    print(json.dumps(outcome), flush=True)
