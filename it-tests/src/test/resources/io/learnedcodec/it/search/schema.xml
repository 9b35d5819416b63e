<?xml version="1.0" encoding="UTF-8"?>
<!-- A field for each way in which a term can be indexed or scored. SearchSetup sets the properties. -->
<schema name="search" version="1.7">
  <similarity class="solr.SchemaSimilarityFactory">
    <str name="defaultSimFromFieldType">${similarity}</str>
  </similarity>

  <fieldType name="string" class="solr.StrField"/>
  <fieldType name="int" class="solr.IntPointField" stored="false"/>
  <fieldType name="float" class="solr.FloatPointField" stored="false"/>
  <fieldType name="date" class="solr.DatePointField" stored="false"/>
  <fieldType name="long" class="solr.LongPointField" stored="false"/>
  <fieldType name="place" class="solr.LatLonPointSpatialField" stored="false"/>
  <fieldType name="feature" class="solr.RankField"/>
  <fieldType name="vector" class="solr.DenseVectorField" vectorDimension="2" stored="false"/>
  <fieldType name="money" class="solr.CurrencyFieldType" stored="false" currencyConfig="currency.xml"
             amountLongSuffix="_amount" codeStrSuffix="_code"/>
  <fieldType name="text" class="solr.TextField" stored="false" positionIncrementGap="10">
    <analyzer><tokenizer name="whitespace"/></analyzer>
  </fieldType>
  <fieldType name="synonyms" class="solr.TextField" stored="false"
             synonymQueryStyle="${synonymStyle}" autoGeneratePhraseQueries="${synonymPhrases}">
    <analyzer type="index">
      <tokenizer name="whitespace"/>
      <filter name="stop" words="stopwords.txt"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="whitespace"/>
      <filter name="synonymGraph" synonyms="synonyms.txt"/>
      <filter name="stop" words="stopwords.txt"/>
    </analyzer>
  </fieldType>
  <!-- Puts several tokens at a position, so a phrase can occur more often than its length says. -->
  <fieldType name="stacked" class="solr.TextField" stored="false">
    <analyzer type="index">
      <tokenizer name="whitespace"/>
      <filter name="synonymGraph" synonyms="stacked.txt"/>
      <filter name="edgeNGram" minGramSize="2" maxGramSize="2" preserveOriginal="true"/>
    </analyzer>
    <analyzer type="query"><tokenizer name="whitespace"/></analyzer>
  </fieldType>
  <fieldType name="weighted" class="solr.TextField" stored="false" synonymQueryStyle="${synonymStyle}">
    <analyzer type="index"><tokenizer name="whitespace"/></analyzer>
    <analyzer type="query">
      <tokenizer name="whitespace"/>
      <filter name="synonymGraph" synonyms="weights.txt"/>
      <filter name="delimitedBoost"/>
    </analyzer>
  </fieldType>
  <!-- Splits w12 into w and 12 and keeps it too, so that every word of a query is a graph. -->
  <fieldType name="parts" class="solr.TextField" stored="false" autoGeneratePhraseQueries="${synonymPhrases}">
    <analyzer type="index">
      <tokenizer name="whitespace"/>
      <filter name="wordDelimiterGraph" preserveOriginal="1"/>
      <filter name="flattenGraph"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="whitespace"/>
      <filter name="wordDelimiterGraph" preserveOriginal="1"/>
    </analyzer>
  </fieldType>
  <fieldType name="payloads" class="solr.TextField" stored="false">
    <analyzer>
      <tokenizer name="whitespace"/>
      <filter name="delimitedPayload" encoder="float"/>
    </analyzer>
  </fieldType>

  <fieldType name="bm25" class="solr.TextField" stored="false">
    <analyzer><tokenizer name="whitespace"/></analyzer>
    <similarity class="solr.BM25SimilarityFactory"/>
  </fieldType>
  <fieldType name="tuned" class="solr.TextField" stored="false">
    <analyzer><tokenizer name="whitespace"/></analyzer>
    <similarity class="solr.BM25SimilarityFactory">
      <float name="k1">${k1}</float>
      <float name="b">${b}</float>
    </similarity>
  </fieldType>
  <fieldType name="classic" class="solr.TextField" stored="false">
    <analyzer><tokenizer name="whitespace"/></analyzer>
    <similarity class="solr.ClassicSimilarityFactory"/>
  </fieldType>
  <fieldType name="boolean" class="solr.TextField" stored="false">
    <analyzer><tokenizer name="whitespace"/></analyzer>
    <similarity class="solr.BooleanSimilarityFactory"/>
  </fieldType>
  <fieldType name="dirichlet" class="solr.TextField" stored="false">
    <analyzer><tokenizer name="whitespace"/></analyzer>
    <similarity class="solr.LMDirichletSimilarityFactory"/>
  </fieldType>
  <fieldType name="dfr" class="solr.TextField" stored="false">
    <analyzer><tokenizer name="whitespace"/></analyzer>
    <similarity class="solr.DFRSimilarityFactory">
      <str name="basicModel">I(F)</str>
      <str name="afterEffect">B</str>
      <str name="normalization">H2</str>
    </similarity>
  </fieldType>
  <!-- Scores a middling length best, so the shortest field gives no bound. -->
  <fieldType name="sweetSpot" class="solr.TextField" stored="false">
    <analyzer><tokenizer name="whitespace"/></analyzer>
    <similarity class="solr.SweetSpotSimilarityFactory">
      <int name="lengthNormMin">4</int>
      <int name="lengthNormMax">6</int>
      <float name="lengthNormSteepness">0.5</float>
    </similarity>
  </fieldType>

  <uniqueKey>id</uniqueKey>
  <field name="id" type="string" required="true"/>
  <field name="_root_" type="string" stored="false" docValues="false"/>
  <field name="title" type="text" stored="true"/>
  <field name="body" type="text" stored="true"/>
  <field name="notes" type="text" multiValued="true"/>
  <field name="no_norms" type="text" omitNorms="true"/>
  <field name="no_freqs" type="text" omitTermFreqAndPositions="true"/>
  <field name="no_positions" type="text" omitPositions="true"/>
  <field name="synonyms" type="synonyms"/>
  <field name="stacked" type="stacked"/>
  <field name="weighted" type="weighted"/>
  <field name="parts" type="parts"/>
  <field name="payloads" type="payloads"/>
  <field name="tuned" type="tuned"/>
  <field name="other" type="${otherSimilarity}"/>
  <field name="rare" type="text"/>
  <field name="empty" type="text"/>

  <field name="kind" type="string" stored="false"/>
  <field name="category" type="string" stored="false"/>
  <field name="tags" type="string" stored="false" multiValued="true"/>
  <field name="name" type="string" stored="false" sortMissingLast="true"/>
  <field name="rank" type="int"/>
  <field name="price" type="float"/>
  <field name="date" type="date"/>
  <field name="sizes" type="int" multiValued="true"/>
  <field name="link" type="string" stored="false"/>
  <field name="place" type="place"/>
  <field name="feature" type="feature"/>
  <field name="embedding" type="vector"/>
  <field name="cost" type="money"/>
  <dynamicField name="*_amount" type="long"/>
  <dynamicField name="*_code" type="string" stored="false"/>
</schema>
