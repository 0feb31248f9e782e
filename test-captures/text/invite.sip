INVITE urn:service:sos SIP/2.0
Via: SIP/2.0/TLS 198.51.100.7:50412;branch=z9hG4bK-desk-1
From: <sip:desk@example.com>;tag=d1
To: <urn:service:sos>
Call-ID: desk-1@example.com
CSeq: 1 INVITE
Geolocation: <cid:desk@example.com>
Geolocation-Routing: yes
Content-Type: multipart/mixed;boundary=part
Content-Length: 1280

--part
Content-Type: application/sdp

v=0
o=- 1 1 IN IP4 198.51.100.7
s=-
c=IN IP4 198.51.100.7
t=0 0
m=audio 49170 RTP/AVP 0

--part
Content-Type: application/pidf+xml
Content-ID: <desk@example.com>

<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf" entity="pres:desk@example.com"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
    xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0">
  <tuple id="desk">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:pos>48.1845 16.3122</gml:pos>
            <gs:radius uom="urn:ogc:def:uom:EPSG::9001">30</gs:radius>
          </gs:Circle>
          <ca:civicAddress xml:lang="de">
            <ca:country>AT</ca:country>
            <ca:A3>Wien</ca:A3>
            <ca:RD>Schönbrunner Schloßstraße</ca:RD>
            <ca:HNO>47</ca:HNO>
          </ca:civicAddress>
        </gp:location-info>
        <gp:usage-rules/>
        <gp:method>Manual</gp:method>
      </gp:geopriv>
    </status>
    <timestamp>2026-03-14T09:26:50Z</timestamp>
  </tuple>
</presence>
--part--
