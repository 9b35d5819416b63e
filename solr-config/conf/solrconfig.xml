<?xml version="1.0" encoding="UTF-8"?>
<!-- A small, complete configuration with Learned Codec switched on. -->
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <!-- Replaces those of Solr's own search components that it can speed up, on any segments. -->
  <searchComponent name="learned" class="io.learnedcodec.solr.LearnedSearchComponent"/>

  <!-- Writes each new segment for the profile of that moment. False writes stock segments again. -->
  <codecFactory class="io.learnedcodec.solr.LearnedCodecFactory">
    <bool name="enabled">${learned.enabled:true}</bool>
  </codecFactory>

  <!-- Merges as the tiered policy does, and rewrites segments when a refresh asks for it. -->
  <indexConfig>
    <mergePolicyFactory class="io.learnedcodec.solr.LearnedMergePolicyFactory"/>
  </indexConfig>

  <!-- Trains, reports and refreshes. -->
  <requestHandler name="/admin/learned" class="io.learnedcodec.solr.LearnedHandler"/>

  <!-- Optional: learns from a sample of live requests, so that no log has to be sent. -->
  <searchComponent name="learn" class="io.learnedcodec.solr.LearningComponent"/>

  <updateHandler>
    <updateLog/>
    <autoCommit>
      <maxTime>${solr.autoCommit.maxTime:60000}</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
  </updateHandler>

  <!-- The sizes that a new Solr core starts with. -->
  <query>
    <filterCache size="512" autowarmCount="0"/>
    <queryResultCache size="512" autowarmCount="0"/>
    <documentCache size="512"/>
    <enableLazyFieldLoading>true</enableLazyFieldLoading>
    <queryResultWindowSize>20</queryResultWindowSize>
    <queryResultMaxDocsCached>200</queryResultMaxDocsCached>
  </query>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="df">body</str>
    </lst>
  </requestHandler>
</config>
