<?xml version="1.0" encoding="UTF-8"?>
<!-- The configuration of every variant. CoreFolder.java fills in the names between at signs. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <!-- A node that has run for a while has no page faults left to pay for its first reads. -->
  <directoryFactory name="DirectoryFactory" class="solr.MMapDirectoryFactory">
    <bool name="preload">true</bool>
  </directoryFactory>

  <!--
    Merges are chosen by the number of documents, so that all variants keep the same segments and
    the same scores. They run within the commit, so that each variant pays for its own.
  -->
  <indexConfig>
    @mergePolicy@
    <mergeScheduler class="org.apache.lucene.index.SerialMergeScheduler"/>
  </indexConfig>

  <updateHandler>
    <updateLog/>
  </updateHandler>

  <!-- The sizes that a new Solr core starts with. -->
  <query>
    <filterCache size="512" autowarmCount="@autowarmCount@"/>
    <queryResultCache size="512" autowarmCount="0"/>
    <documentCache size="512"/>
    <enableLazyFieldLoading>true</enableLazyFieldLoading>
    <queryResultWindowSize>20</queryResultWindowSize>
    <queryResultMaxDocsCached>200</queryResultMaxDocsCached>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler"/>
  <requestHandler name="/probe" class="io.learnedcodec.benchmarks.requests.Probe"/>
  <initParams path="/select,/probe">
    <lst name="defaults">
      <str name="df">body</str>
      @defaults@
    </lst>
  </initParams>

  @plugin@
</config>
