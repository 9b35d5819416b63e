<?xml version="1.0" encoding="UTF-8"?>
<schema name="training" version="1.6">
  <uniqueKey>id</uniqueKey>
  <field name="id" type="string"/>
  <field name="tag" type="string" multiValued="true"/>
  <field name="group" type="string" docValues="true"/>
  <field name="title" type="text"/>
  <field name="body" type="text"/>
  <field name="phrase" type="text"/>
  <field name="price" type="int" docValues="true"/>
  <field name="added" type="date" docValues="true"/>
  <field name="place" type="location" docValues="true"/>
  <field name="open" type="period"/>
  <field name="area" type="area"/>
  <field name="outline" type="shape"/>

  <fieldType name="period" class="solr.DateRangeField"/>
  <fieldType name="area" class="solr.SpatialRecursivePrefixTreeFieldType"/>
  <fieldType name="shape" class="solr.RptWithGeometrySpatialField"/>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="int" class="solr.IntPointField"/>
  <fieldType name="date" class="solr.DatePointField"/>
  <fieldType name="location" class="solr.LatLonPointSpatialField"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer type="index">
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="englishMinimalStem"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="standard"/>
      <filter name="lowercase"/>
      <filter name="synonymGraph" synonyms="synonyms.txt"/>
      <filter name="englishMinimalStem"/>
    </analyzer>
  </fieldType>
</schema>
