<?xml version="1.0" encoding="UTF-8"?>
<!-- The schema of every request benchmark. Each fills only some of these fields. -->
<schema name="requests" version="1.7">
  <fieldType name="string" class="solr.StrField" stored="false"/>
  <fieldType name="int" class="solr.IntPointField" stored="false"/>
  <fieldType name="long" class="solr.LongPointField" stored="false"/>
  <fieldType name="double" class="solr.DoublePointField" stored="false"/>
  <fieldType name="location" class="solr.LatLonPointSpatialField" stored="false"/>
  <fieldType name="date" class="solr.DatePointField" stored="false"/>
  <fieldType name="text" class="solr.TextField" stored="false">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
    </analyzer>
  </fieldType>
  <fieldType name="english" class="solr.TextField" stored="false">
    <analyzer>
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="porterStem"/>
    </analyzer>
  </fieldType>

  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" stored="true" required="true"/>
  <field name="_version_" type="long" indexed="false"/>
  <field name="title" type="text" stored="true"/>
  <field name="body" type="text" stored="true"/>
  <field name="title_sort" type="string" indexed="false"/>
  <field name="popularity" type="int"/>
  <field name="date" type="date"/>
  <field name="year" type="int"/>
  <field name="price" type="double"/>
  <field name="location" type="location"/>
  <field name="price_point" type="double" docValues="false"/>
  <field name="time_point" type="long" docValues="false"/>

  <dynamicField name="*_t" type="text"/>
  <dynamicField name="*_en" type="english"/>
  <dynamicField name="*_s" type="string"/>
  <dynamicField name="*_ss" type="string" multiValued="true"/>
  <dynamicField name="*_i" type="int"/>
</schema>
