<?xml version="1.0" encoding="UTF-8"?>
<!--
  The lines to add to the solrconfig.xml of a core that you already have. First put the plugin jar
  in SOLR_HOME/lib on every node and restart Solr. `learned-codec install` prints the codec's lines fitted
  to your own configuration.
-->
<config>
  <!-- The one line. It replaces those of Solr's own search components that it can speed up. -->
  <searchComponent name="learned" class="io.learnedcodec.solr.LearnedSearchComponent"/>

  <!-- For status, train and refresh. `learned-codec install` adds this line and the one above. -->
  <requestHandler name="/admin/learned" class="io.learnedcodec.solr.LearnedHandler"/>

  <!-- Optional: the codec, in place of solr.SchemaCodecFactory. Keep the settings inside that. -->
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

  <!-- Optional: learns from a sample of live requests. -->
  <searchComponent name="learn" class="io.learnedcodec.solr.LearningComponent"/>
</config>
