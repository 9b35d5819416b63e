<?xml version="1.0" encoding="UTF-8"?>
<!-- No caches, so that every request reaches the index. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <indexReaderFactory name="IndexReaderFactory" class="io.learnedcodec.solr.training.LookupRecorder"/>
  <queryParser name="canary" class="io.learnedcodec.solr.training.Canary$Parser"/>
  <queryParser name="raw" class="io.learnedcodec.solr.training.Canary$Parser"/>
  <valueSourceParser name="chirp" class="io.learnedcodec.solr.training.Canary$Function"/>

  <initParams path="/select,/lazy">
    <lst name="defaults"><str name="df">body</str></lst>
  </initParams>
  <requestHandler name="/select" class="solr.SearchHandler"/>
  <requestHandler name="/lazy" class="solr.SearchHandler" startup="lazy">
    <lst name="appends"><str name="fq">tag:lazy</str></lst>
  </requestHandler>
  <requestHandler name="/shop" class="solr.SearchHandler" useParams="stocked">
    <lst name="defaults">
      <str name="defType">edismax</str>
      <str name="qf">title^2 body</str>
      <str name="pf">phrase</str>
      <str name="bq">tag:sale</str>
      <str name="q.alt">tag:front</str>
    </lst>
    <lst name="appends"><str name="fq">-tag:hidden</str></lst>
  </requestHandler>
  <requestHandler name="/by-tag" class="solr.SearchHandler">
    <lst name="invariants"><str name="q">{!term f=tag v=$name}</str></lst>
  </requestHandler>
</config>
