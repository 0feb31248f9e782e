<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0-or-later -->
<scenario name="A call to service_urn from position, which is answered or refused">
  <send retrans="500"><![CDATA[
    INVITE [service_urn] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[name]
    From: <sip:[name]@example.com>;tag=caller
    To: <[service_urn]>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:[name]@[local_ip]>
    Geolocation: <cid:phone@example.com>
    Geolocation-Routing: yes
    Content-Type: multipart/mixed;boundary=part
    Content-Length: [len]

    --part
    Content-Type: application/pidf+xml
    Content-ID: <phone@example.com>

    <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:[name]@example.com"><tuple id="phone"><status>
    <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
    <gs:Circle xmlns:gs="http://www.opengis.net/pidflo/1.0" xmlns:gml="http://www.opengis.net/gml"
     srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>[position]</gml:pos>
    <gs:radius uom="urn:ogc:def:uom:EPSG::9001">25.5</gs:radius></gs:Circle>
    </location-info><usage-rules/><method>GPS</method></geopriv></status></tuple></presence>
    --part--
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="404" optional="true" next="refused"/>
  <recv response="200"/>
  <send next="end"><![CDATA[
    ACK sip:psap@127.0.0.30 SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
    [last_From:]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Content-Length: 0

  ]]></send>
  <label id="refused"/>
  <send><![CDATA[
    ACK [service_urn] SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=z9hG4bK-[name]
    [last_From:]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Content-Length: 0

  ]]></send>
  <label id="end"/>
  <nop/>
</scenario>
