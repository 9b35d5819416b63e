<?xml version="1.0" encoding="UTF-8"?>
<!-- Nothing here is special to Learned Codec: it works with the schema that you have. -->
<schema name="learned-codec" version="1.7">
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="int" class="solr.IntPointField"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="double" class="solr.DoublePointField"/>
  <fieldType name="date" class="solr.DatePointField"/>
  <fieldType name="location" class="solr.LatLonPointSpatialField"/>
  <fieldType name="text" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
  <fieldType name="english" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="porterStem"/>
    </analyzer>
  </fieldType>

  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="title" type="text"/>
  <field name="body" type="text"/>
  <field name="date" type="date"/>
  <field name="location" type="location"/>

  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_ss" type="string" multiValued="true"/>
  <dynamicField name="*_t" type="text"/>
  <dynamicField name="*_en" type="english" stored="false"/>
  <dynamicField name="*_i" type="int"/>
  <dynamicField name="*_l" type="long"/>
  <dynamicField name="*_d" type="double"/>
  <dynamicField name="*_dt" type="date"/>
  <dynamicField name="*_p" type="location"/>
</schema>
