<?xml version="1.0" encoding="UTF-8"?>
<!-- The fields of the plugin's FrozenIndex, as Solr names them. -->
<schema name="frozen" version="1.7">
  <fieldType name="string" class="solr.StrField" docValues="false" uninvertible="true"/>
  <fieldType name="int" class="solr.IntPointField" docValues="false"/>
  <fieldType name="long" class="solr.LongPointField"/>
  <fieldType name="location" class="solr.LatLonPointSpatialField" docValues="false"/>
  <fieldType name="cube" class="io.learnedcodec.solr.MultiPointField" dimension="3" numberType="int"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer class="org.apache.lucene.analysis.standard.StandardAnalyzer"/>
  </fieldType>

  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="body" type="text" stored="false"/>
  <field name="time" type="long" stored="false" multiValued="true"/>
  <field name="grade" type="int" stored="false" multiValued="true"/>
  <field name="cube" type="cube" stored="false" multiValued="true"/>
  <field name="place" type="location" stored="false"/>
</schema>
