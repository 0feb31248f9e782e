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
