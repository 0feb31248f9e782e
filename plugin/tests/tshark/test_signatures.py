# SPDX-License-Identifier: GPL-2.0-or-later
"""received-realm and S/MIME, against signatures that other libraries make."""

import base64
import hmac
import json
from datetime import datetime

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs7

import scenario
from shark import fields, tshark
from template import expand

KEY = bytes(range(100, 164))
KEYS = ("-o", f"sipgeo.realm_keys:other=00,myoperator={KEY.hex()}")


def base64url(data):
    return base64.urlsafe_b64encode(data).rstrip(b"=").decode()


def signed_request(algorithm, digest, key=KEY):
    claims = {"sip_from_tag": "a1", "sip_date": 1472815523, "sip_callid": 'a"b\\c/d@example.com',
              "sip_cseq_num": "314159", "sip_via_branch": "z9hG4bK-A", "sip_via_opid": "MyOperator"}
    header = base64url(json.dumps({"typ": "JWT", "alg": algorithm}).encode())
    payload = base64url(json.dumps(claims, separators=(",", ":")).encode())
    signature = base64url(hmac.digest(key, f"{header}.{payload}".encode(), digest))
    return f"""== signed
call-id: {claims["sip_callid"]}
cseq: 314159
headers: Date: Fri, 02 Sep 2016 11:25:23 GMT
via: {{via-edge}}, SIP/2.0/UDP 192.0.2.9;branch=z9hG4bK-A;received-realm="MyOperator:{header}..{signature}"
"""


def test_received_realm(make_capture):
    cases = [("HS256", "sha256"), ("HS384", "sha384"), ("HS512", "sha512"), ("HS512", "sha256"),
             ("HS256", "sha256", b"another key"), ("RS256", "sha256"), ("hs256", "sha256")]
    capture = make_capture("".join(signed_request(*case) for case in cases))
    rows = fields(capture, ["sipgeo.realm.signature"], *KEYS).values()
    assert [row["sipgeo.realm.signature"][0] for row in rows] == [
        "verified", "verified", "verified", "mismatch", "mismatch", "unchecked", "unchecked"]
    assert KEY.hex()[:16] not in tshark("-r", capture, "-V", "-z", "expert", "-z", "sipgeo,geojson,-", *KEYS)


def test_a_location_inside_an_opaque_signature(make_capture):
    key = ec.generate_private_key(ec.SECP256R1())
    name = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, "caller.example.com")])
    certificate = x509.CertificateBuilder(name, name, key.public_key(), 1, datetime(2026, 1, 1), datetime(2027, 1, 1))
    entity = expand("{part-headers}\n\n{xml}", scenario.default_slots())
    signed = (pkcs7.PKCS7SignatureBuilder().set_data(entity)
              .add_signer(certificate.sign(key, hashes.SHA256()), key, hashes.SHA256())
              .sign(serialization.Encoding.DER, [pkcs7.PKCS7Options.Binary]))
    capture = make_capture(
        f"== signed\ntype: application/pkcs7-mime;smime-type=signed-data\nbody: {{0x{signed.hex()}}}")
    assert fields(capture, ["sipgeo.best.lat", "sipgeo.validity"]) == {
        1: {"sipgeo.best.lat": ["48.2082"], "sipgeo.validity": ["valid"]}}
