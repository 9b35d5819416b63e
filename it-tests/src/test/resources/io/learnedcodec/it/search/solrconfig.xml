<?xml version="1.0" encoding="UTF-8"?>
<!-- SearchSetup sets the properties, and fills the gaps. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <statsCache class="org.apache.solr.search.stats.${statsCache}"/>
  <indexConfig><!-- merge policy --></indexConfig>
  <!-- plugin -->

  <query>
    <filterCache size="512" autowarmCount="${autowarm}" enabled="${filterCache}"/>
    <queryResultCache size="512" autowarmCount="${autowarm}" enabled="${resultCache}"/>
    <queryResultWindowSize>${window}</queryResultWindowSize>
    <queryResultMaxDocsCached>200</queryResultMaxDocsCached>
    <useFilterForSortedQuery>${filterForSort}</useFilterForSortedQuery>
  </query>

  <valueSourceParser name="counted" class="io.learnedcodec.it.search.CountingFunction$Parser"/>
  <searchComponent name="elevator" class="solr.QueryElevationComponent"/>
  <searchComponent name="spellcheck" class="solr.SpellCheckComponent">
    <lst name="spellchecker">
      <str name="classname">solr.DirectSolrSpellChecker</str>
      <str name="field">body</str>
      <int name="minQueryLength">2</int>
    </lst>
  </searchComponent>
  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">body</str>
      <str name="echoParams">none</str>
    </lst>
    <arr name="last-components">
      <str>spellcheck</str>
      <str>elevator</str>
    </arr>
  </requestHandler>
</config>
