<?xml version="1.0" encoding="UTF-8"?>
<!-- As an application ships it: no /select, components of its own, and a parser for access rights. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <updateHandler>
    <updateLog/>
  </updateHandler>
  <requestDispatcher handleSelect="true"/>
  <queryParser name="acl" class="solr.TermQParserPlugin"/>
  <searchComponent name="navigation" class="solr.FacetComponent"/>
  <searchComponent name="figures" class="solr.StatsComponent"/>
  <requestHandler name="site" class="solr.SearchHandler" default="true">
    <lst name="defaults">
      <str name="defType">edismax</str>
      <str name="qf">title^3 body</str>
      <str name="facet">true</str>
      <str name="facet.field">title</str>
    </lst>
    <arr name="components">
      <str>query</str>
      <str>navigation</str>
    </arr>
  </requestHandler>
  <requestHandler name="titles" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">title</str>
    </lst>
    <arr name="last-components">
      <str>figures</str>
    </arr>
  </requestHandler>
</config>
