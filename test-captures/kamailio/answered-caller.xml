<?xml version="1.0" encoding="UTF-8"?>
<!-- SPDX-License-Identifier: GPL-2.0-or-later -->
<scenario name="An emergency call from the Brandenburg Gate">
  <send retrans="500"><![CDATA[
    INVITE sip:112@example.net SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
    From: <sip:caller@example.com>;tag=caller
    To: <sip:112@example.net>
    Call-ID: [call_id]
    CSeq: 1 INVITE
    Contact: <sip:caller@[local_ip]>
    Geolocation: <cid:phone@example.com>
    Geolocation-Routing: yes
    Content-Type: application/pidf+xml
    Content-ID: <phone@example.com>
    Content-Length: [len]

    <presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:caller@example.com"><tuple id="phone"><status>
    <geopriv xmlns="urn:ietf:params:xml:ns:pidf:geopriv10"><location-info>
    <Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326"><pos>52.5163 13.3777</pos></Point>
    </location-info><usage-rules/><method>GPS</method></geopriv></status></tuple></presence>
  ]]></send>
  <recv response="100" optional="true"/>
  <recv response="200"/>
  <send><![CDATA[
    ACK sip:psap@127.0.0.30 SIP/2.0
    Via: SIP/2.0/UDP [local_ip]:[local_port];branch=[branch]
    [last_From:]
    [last_To:]
    Call-ID: [call_id]
    CSeq: 1 ACK
    Content-Length: 0

  ]]></send>
</scenario>
