<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>
  <indexReaderFactory name="IndexReaderFactory" class="io.learnedcodec.solr.training.LookupRecorder"/>
  <requestDispatcher handleSelect="true"/>
  <queryParser name="acl" class="solr.TermQParserPlugin"/>
  <searchComponent name="finder" class="solr.QueryComponent"/>

  <requestHandler name="site" class="solr.SearchHandler" default="true">
    <lst name="defaults"><str name="df">body</str></lst>
  </requestHandler>
  <requestHandler name="titles" class="solr.StandardRequestHandler" startup="lazy">
    <lst name="defaults"><str name="df">title</str></lst>
  </requestHandler>
  <requestHandler name="/own" class="solr.SearchHandler">
    <lst name="defaults"><str name="df">phrase</str></lst>
    <arr name="components"><str>finder</str></arr>
  </requestHandler>
  <requestHandler name="/bare" class="solr.SearchHandler">
    <lst name="defaults"><str name="df">id</str></lst>
  </requestHandler>
  <requestHandler name="/fetch" class="solr.RealTimeGetHandler" startup="lazy"/>
  <requestHandler name="/extract" class="com.example.InAModuleThatIsOff" startup="lazy"/>
</config>
