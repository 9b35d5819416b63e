<?xml version="1.0" encoding="UTF-8"?>
<!-- A field for each way in which Solr counts a facet. RandomRecords fills them. -->
<schema name="facets" version="1.6">
  <uniqueKey>id</uniqueKey>
  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="boolean" class="solr.BoolField"/>
  <fieldType name="int" class="solr.IntPointField" docValues="true"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <fieldType name="float" class="solr.FloatPointField" docValues="true"/>
  <fieldType name="double" class="solr.DoublePointField" docValues="true"/>
  <fieldType name="date" class="solr.DatePointField" docValues="true"/>
  <fieldType name="trieInt" class="solr.TrieIntField" precisionStep="8"/>
  <fieldType name="trieFloat" class="solr.TrieFloatField" precisionStep="0"/>
  <fieldType name="text" class="solr.TextField">
    <analyzer><tokenizer class="solr.WhitespaceTokenizerFactory"/></analyzer>
  </fieldType>
  <fieldType name="sortableText" class="solr.SortableTextField">
    <analyzer><tokenizer class="solr.WhitespaceTokenizerFactory"/></analyzer>
  </fieldType>

  <field name="id" type="string" docValues="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="body" type="text"/>
  <field name="note" type="text"/>
  <field name="title" type="sortableText"/>

  <field name="format" type="string" docValues="true"/>
  <field name="language" type="string" docValues="true" multiValued="true"/>
  <field name="subject" type="string" docValues="true" multiValued="true"/>
  <field name="author" type="string" docValues="true" multiValued="true"/>
  <field name="series" type="string" docValues="true" indexed="false"/>
  <field name="rare" type="string" docValues="true"/>
  <field name="unused" type="string" docValues="true"/>
  <field name="place" type="string"/>
  <field name="genre" type="string" multiValued="true"/>
  <field name="hidden" type="string" uninvertible="false"/>
  <field name="online" type="boolean"/>
  <field name="flags" type="boolean" docValues="true" multiValued="true" indexed="false"/>

  <field name="year" type="int"/>
  <field name="stock" type="int" indexed="false" stored="false"/>
  <field name="shelves" type="long" multiValued="true"/>
  <field name="price" type="float"/>
  <field name="weight" type="double"/>
  <field name="ratings" type="float" multiValued="true"/>
  <field name="added" type="date"/>
  <field name="pages" type="trieInt"/>
  <field name="volumes" type="trieInt" multiValued="true"/>
  <field name="editions" type="trieInt" multiValued="true" docValues="true"/>
  <field name="discount" type="trieFloat" docValues="true"/>
</schema>
