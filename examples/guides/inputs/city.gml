<?xml version="1.0" encoding="UTF-8"?>
<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:bldg="http://www.opengis.net/citygml/building/2.0"
           xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink">
  <!-- Two slopes of 10 m by 5 m, which the roof only links to. -->
  <cityObjectMember>
    <bldg:Building gml:id="barn">
      <bldg:lod2MultiSurface>
        <gml:MultiSurface>
          <gml:surfaceMember>
            <gml:Polygon gml:id="south">
              <gml:exterior><gml:LinearRing><gml:posList>0 0 4 10 0 4 10 4 7 0 4 7 0 0 4</gml:posList></gml:LinearRing></gml:exterior>
            </gml:Polygon>
          </gml:surfaceMember>
          <gml:surfaceMember>
            <gml:Polygon gml:id="north">
              <gml:exterior><gml:LinearRing><gml:posList>0 4 7 10 4 7 10 8 4 0 8 4 0 4 7</gml:posList></gml:LinearRing></gml:exterior>
            </gml:Polygon>
          </gml:surfaceMember>
        </gml:MultiSurface>
      </bldg:lod2MultiSurface>
      <bldg:boundedBy>
        <bldg:RoofSurface>
          <bldg:lod2MultiSurface>
            <gml:MultiSurface>
              <gml:surfaceMember xlink:href="#south"/>
              <gml:surfaceMember xlink:href="#north"/>
            </gml:MultiSurface>
          </bldg:lod2MultiSurface>
        </bldg:RoofSurface>
      </bldg:boundedBy>
    </bldg:Building>
  </cityObjectMember>
  <!-- A flat roof of 6 m by 3 m, with a skylight of 1 m by 1 m. -->
  <cityObjectMember>
    <bldg:Building gml:id="garage">
      <bldg:boundedBy>
        <bldg:RoofSurface>
          <bldg:lod2MultiSurface>
            <gml:MultiSurface>
              <gml:surfaceMember>
                <gml:Polygon>
                  <gml:exterior>
                    <gml:LinearRing>
                      <gml:pos>20 0 3</gml:pos><gml:pos>26 0 3</gml:pos><gml:pos>26 3 3</gml:pos><gml:pos>20 3 3</gml:pos><gml:pos>20 0 3</gml:pos>
                    </gml:LinearRing>
                  </gml:exterior>
                  <gml:interior><gml:LinearRing><gml:posList>21 1 3 21 2 3 22 2 3 22 1 3 21 1 3</gml:posList></gml:LinearRing></gml:interior>
                </gml:Polygon>
              </gml:surfaceMember>
            </gml:MultiSurface>
          </bldg:lod2MultiSurface>
        </bldg:RoofSurface>
      </bldg:boundedBy>
    </bldg:Building>
  </cityObjectMember>
</CityModel>
