<?xml version="1.0" encoding="UTF-8"?>
<GeodeticCRS xmlns="http://www.opengis.net/gml/3.2" xmlns:gml="http://www.opengis.net/gml/3.2"
             xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="crs">
  <identifier codeSpace="urn:example:survey">crs-1</identifier>
  <name>Island survey</name>
  <scope>An invented system, for examples.</scope>
  <ellipsoidalCS>
    <EllipsoidalCS gml:id="axes">
      <identifier codeSpace="urn:example:survey">cs-1</identifier>
      <axis>
        <CoordinateSystemAxis gml:id="latitude" uom="deg">
          <identifier codeSpace="urn:example:survey">axis-1</identifier>
          <axisAbbrev>Lat</axisAbbrev>
          <axisDirection codeSpace="urn:example:survey">north</axisDirection>
        </CoordinateSystemAxis>
      </axis>
      <axis>
        <CoordinateSystemAxis gml:id="longitude" uom="deg">
          <identifier codeSpace="urn:example:survey">axis-2</identifier>
          <axisAbbrev>Lon</axisAbbrev>
          <axisDirection codeSpace="urn:example:survey">east</axisDirection>
        </CoordinateSystemAxis>
      </axis>
    </EllipsoidalCS>
  </ellipsoidalCS>
  <geodeticDatum>
    <GeodeticDatum gml:id="datum">
      <identifier codeSpace="urn:example:survey">datum-1</identifier>
      <scope>Mapping.</scope>
      <primeMeridian xlink:href="urn:example:survey:meridian-1"/>
      <ellipsoid>
        <Ellipsoid gml:id="ellipsoid">
          <identifier codeSpace="urn:example:survey">ellipsoid-1</identifier>
          <semiMajorAxis uom="m">6400000</semiMajorAxis>
          <secondDefiningParameter>
            <SecondDefiningParameter><inverseFlattening uom="unity">256</inverseFlattening></SecondDefiningParameter>
          </secondDefiningParameter>
        </Ellipsoid>
      </ellipsoid>
    </GeodeticDatum>
  </geodeticDatum>
</GeodeticCRS>
