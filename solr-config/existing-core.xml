<?xml version="1.0" encoding="UTF-8"?>
<!--
  The lines to add to the solrconfig.xml of a core that you already have. First put the plugin jar
  in SOLR_HOME/lib on every node and restart Solr. `learned-codec advise` prints these lines fitted
  to your own configuration.
-->
<config>
  <!-- Takes the place of Solr's query component. If the core has one of its own, leave this out. -->
  <searchComponent name="query" class="io.learnedcodec.solr.LearnedQueryComponent"/>

  <!-- In place of solr.SchemaCodecFactory. Keep the settings inside it, such as compressionMode. -->
  <codecFactory class="io.learnedcodec.solr.LearnedCodecFactory"/>

  <!--
    Inside the indexConfig that you have. If it names a merge policy, wrap that one:

    <mergePolicyFactory class="io.learnedcodec.solr.LearnedMergePolicyFactory">
      <str name="wrapped.prefix">inner</str>
      <str name="inner.class">org.apache.solr.index.TieredMergePolicyFactory</str>
      <double name="inner.segmentsPerTier">5</double>
    </mergePolicyFactory>
  -->
  <indexConfig>
    <mergePolicyFactory class="io.learnedcodec.solr.LearnedMergePolicyFactory"/>
  </indexConfig>

  <requestHandler name="/admin/learned" class="io.learnedcodec.solr.LearnedHandler"/>

  <!-- Optional: learns from a sample of live requests. -->
  <searchComponent name="learn" class="io.learnedcodec.solr.LearningComponent"/>
</config>
