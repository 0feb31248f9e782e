<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0-or-later -->
<scenario name="A call whose cid names a body that it does not have">
  <send retrans="500"><![CDATA[
    INVITE sip:roadside@example.net SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-refused
    From: <sip:caller@example.com>;tag=caller
    To: <sip:roadside@example.net>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:caller@[local_ip]>
    Geolocation: <cid:phone@example.com>
    Content-Length: 0

  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="424"/>
  <send><![CDATA[
    ACK sip:roadside@example.net SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-refused
    [last_From:]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Content-Length: 0

  ]]></send>
</scenario>
