<?xml version="1.0" encoding="UTF-8"?>
<gml:AffinePlacement xmlns:gml="http://www.opengis.net/gml">
  <gml:location srsDimension="3">10 20 0</gml:location>
  <gml:refDirection>1 0 0</gml:refDirection>
  <gml:inDimension>1</gml:inDimension>
  <gml:outDimension>3</gml:outDimension>
</gml:AffinePlacement>
