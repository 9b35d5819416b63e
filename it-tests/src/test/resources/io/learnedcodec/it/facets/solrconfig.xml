<?xml version="1.0" encoding="UTF-8"?>
<!-- SearchSetup sets the properties, and fills the gap. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <!-- A facet can list the values of deleted documents, so both cores must merge alike. -->
  <indexConfig>
    <mergePolicyFactory class="org.apache.solr.index.LogDocMergePolicyFactory">
      <int name="mergeFactor">5</int>
      <int name="minMergeDocs">100</int>
    </mergePolicyFactory>
    <mergeScheduler class="org.apache.lucene.index.SerialMergeScheduler"/>
  </indexConfig>
  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
  </updateHandler>
  <!-- plugin -->

  <query>
    <filterCache size="512" autowarmCount="${autowarm}" enabled="${filterCache}"/>
    <queryResultCache size="512" autowarmCount="${autowarm}" enabled="${resultCache}"/>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">body</str>
      <str name="echoParams">none</str>
    </lst>
  </requestHandler>
</config>
