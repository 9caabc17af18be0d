<?xml version="1.0" encoding="UTF-8"?>
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:park="urn:example:park" numberMatched="2" numberReturned="2" timeStamp="2026-03-14T09:00:00Z">
  <wfs:member>
    <park:parks gml:id="parks.1">
      <park:the_geom>
        <gml:Point gml:id="parks.1.geom" srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>44.5 -73.2</gml:pos></gml:Point>
      </park:the_geom>
      <park:PARK_NAME>Heron Point</park:PARK_NAME>
      <park:STATE_ABBR>VT</park:STATE_ABBR>
      <park:OPENED>1962-05-01</park:OPENED>
    </park:parks>
  </wfs:member>
  <wfs:member>
    <park:parks gml:id="parks.2">
      <park:the_geom>
        <gml:Polygon gml:id="parks.2.geom" srsName="urn:ogc:def:crs:EPSG::4326">
          <gml:exterior>
            <gml:LinearRing><gml:posList>43 -74 43 -73.9 43.1 -74 43 -74</gml:posList></gml:LinearRing>
          </gml:exterior>
        </gml:Polygon>
      </park:the_geom>
      <park:PARK_NAME>Alder Woods</park:PARK_NAME>
      <park:STATE_ABBR>NY</park:STATE_ABBR>
      <park:AREA_KM2>45.2</park:AREA_KM2>
    </park:parks>
  </wfs:member>
</wfs:FeatureCollection>
