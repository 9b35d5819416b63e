// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.search;

import io.learnedcodec.compat.LuceneApi;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.index.Term;
import org.apache.lucene.queries.function.ValueSource;
import org.apache.lucene.queries.payloads.PayloadFunction;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.DoubleValuesSource;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.SynonymQuery;
import org.jspecify.annotations.Nullable;

/**
 * The one list of queries and functions under which documents may be skipped.
 *
 * <p>The evaluator shows a Lucene scorer other documents than Lucene would. That is safe only if
 * the scorer gives a document the same result whatever it visited before. Each class here was
 * checked for this in both generations of Lucene and Solr. Anything else is declined, at any depth
 * of the query, unless the operator {@linkplain SearchContext#trusts vouches} for it.
 *
 * <p>These are left out on purpose:
 *
 * <ul>
 *   <li>{@code SpanOrQuery} breaks ties between its clauses by their order in a heap.
 *   <li>Block joins answer by what they visited when a child query also matches parents.
 *   <li>{@code TopLevelJoinQuery} and {@code TopLevelDocValuesTermsQuery} keep a doc values cursor
 *       in their weight.
 *   <li>Solr's {@code payload()} function can return the value of the document before.
 * </ul>
 */
final class KnownClasses {
  /** Classes that read positions to confirm a match. */
  private static final Set<String> READS_POSITIONS =
      names(
          """
          lucene.search: PhraseQuery MultiPhraseQuery
          lucene.queries.spans: SpanNearQuery
          lucene.queries.payloads: SpanPayloadCheckQuery
          """);

  /** Classes that Solr answers with a whole set of its own making, whatever is inside them. */
  private static final Set<String> WHOLE_SETS =
      names(
          """
          solr.search: DocSetQuery JoinQuery
          solr.query: FilterQuery SolrRangeQuery
          """);

  /** All other classes. A name covers the classes that are nested in it, but no other subclass. */
  private static final Set<String> OTHERS =
      names(
          """
          lucene.search: TermQuery SynonymQuery BooleanQuery DisjunctionMaxQuery BoostQuery
          lucene.search: ConstantScoreQuery MatchAllDocsQuery MatchNoDocsQuery BlendedTermQuery
          lucene.search: TermInSetQuery PrefixQuery WildcardQuery RegexpQuery TermRangeQuery
          lucene.search: AutomatonQuery FuzzyQuery DocValuesRewriteMethod
          lucene.search: MultiTermQueryConstantScoreWrapper
          lucene.search: MultiTermQueryConstantScoreBlendedWrapper
          lucene.search: PointRangeQuery PointInSetQuery IndexOrDocValuesQuery
          lucene.search: FieldExistsQuery DocValuesFieldExistsQuery NormsFieldExistsQuery
          lucene.search: DoubleValuesSource
          lucene.document: IntPoint LongPoint FloatPoint DoublePoint BinaryPoint LatLonPoint
          lucene.document: SortedNumericDocValuesRangeQuery SortedNumericDocValuesSetQuery
          lucene.document: SortedSetDocValuesRangeQuery LatLonPointDistanceQuery
          lucene.document: LatLonDocValuesQuery LatLonDocValuesBoxQuery
          lucene.queries.spans: SpanTermQuery
          lucene.queries.payloads: PayloadScoreQuery SumPayloadFunction AveragePayloadFunction
          lucene.queries.payloads: MinPayloadFunction MaxPayloadFunction
          lucene.queries.function: FunctionQuery FunctionScoreQuery ValueSource
          lucene.queries.function.valuesource: ConstValueSource DoubleConstValueSource
          lucene.queries.function.valuesource: LiteralValueSource VectorValueSource
          lucene.queries.function.valuesource: IntFieldSource LongFieldSource FloatFieldSource
          lucene.queries.function.valuesource: DoubleFieldSource EnumFieldSource
          lucene.queries.function.valuesource: SortedSetFieldSource MultiValuedIntFieldSource
          lucene.queries.function.valuesource: MultiValuedLongFieldSource
          lucene.queries.function.valuesource: MultiValuedFloatFieldSource
          lucene.queries.function.valuesource: MultiValuedDoubleFieldSource
          lucene.queries.function.valuesource: SumFloatFunction ProductFloatFunction
          lucene.queries.function.valuesource: DivFloatFunction PowFloatFunction
          lucene.queries.function.valuesource: MinFloatFunction MaxFloatFunction
          lucene.queries.function.valuesource: LinearFloatFunction ReciprocalFloatFunction
          lucene.queries.function.valuesource: RangeMapFloatFunction ScaleFloatFunction
          lucene.queries.function.valuesource: IfFunction DefFunction QueryValueSource
          lucene.queries.function.valuesource: DocFreqValueSource IDFValueSource TFValueSource
          lucene.queries.function.valuesource: TermFreqValueSource TotalTermFreqValueSource
          lucene.queries.function.valuesource: SumTotalTermFreqValueSource NormValueSource
          lucene.queries.function.valuesource: MaxDocValueSource NumDocsValueSource
          lucene.queries.function.valuesource: JoinDocFreqValueSource
          solr.search: WrappedQuery MatchCostQuery FunctionRangeQuery ValueSourceParser
          solr.parser: SolrQueryParserBase
          solr.search.function: ValueSourceRangeFilter
          solr.search.function: SolrComparisonBoolFunction EqualFunction ConcatStringFunction
          solr.search.function: OrdFieldSource ReverseOrdFieldSource FileFloatSource
          solr.search.function.distance: StringDistanceFunction HaversineConstFunction
          solr.schema: StrFieldSource BoolField DatePointField TrieField
          solr.schema: TrieDateFieldSource RandomSortField LatLonPointSpatialField
          solr.schema: TrieIntField TrieLongField TrieFloatField TrieDoubleField
          solr.search.function.distance: VectorDistanceFunction SquaredEuclideanFunction
          solr.search.function.distance: HaversineFunction
          lucene.spatial.prefix: IntersectsPrefixTreeQuery ContainsPrefixTreeQuery
          lucene.spatial.prefix: WithinPrefixTreeQuery
          solr.legacy: LegacyNumericRangeQuery
          io.learnedcodec.solr: MultiPointField
          """);

  private static final List<Class<?>> OPERAND_TYPES =
      List.of(Query.class, ValueSource.class, DoubleValuesSource.class, PayloadFunction.class);

  /**
   * The fields of a class that can hold another query or function. They are read by reflection,
   * because functions have no visitor, and the visitors of queries leave their functions out.
   */
  private static final ClassValue<List<Field>> OPERAND_FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          for (Class<?> owner = type; owner != Object.class; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
              if (!Modifier.isStatic(field.getModifiers()) && canHoldOperand(field.getType())) {
                field.setAccessible(true);
                fields.add(field);
              }
            }
          }
          return fields;
        }
      };

  private final SearchContext context;
  private final Set<Object> visited = Collections.newSetFromMap(new IdentityHashMap<>(4));
  private final Set<Clause.Trait> traits = EnumSet.noneOf(Clause.Trait.class);

  private KnownClasses(SearchContext context) {
    this.context = context;
  }

  /**
   * Checks a query or a function that Lucene's own code will run, with all that is inside it.
   *
   * @return the traits that follow from its classes
   * @throws DeclinedException if a part of it is not safe
   */
  static Set<Clause.Trait> check(Object part, SearchContext context) {
    KnownClasses check = new KnownClasses(context);
    check.visit(part);
    return check.traits;
  }

  /** Returns the queries and functions that are directly inside one. */
  static List<Object> operands(Object parent) {
    List<Object> operands = new ArrayList<>();
    try {
      for (Field field : OPERAND_FIELDS.get(parent.getClass())) {
        addOperands(field.get(parent), operands);
      }
    } catch (IllegalAccessException | SecurityException | InaccessibleObjectException e) {
      throw unknown(parent);
    }
    return operands;
  }

  /** Returns whether each of the synonyms has a weight of 1. Lucene has no getter for them. */
  static boolean isUnweighted(SynonymQuery query) {
    SynonymQuery.Builder unweighted = new SynonymQuery.Builder(query.getField());
    query.getTerms().forEach(unweighted::addTerm);
    return unweighted.build().equals(query);
  }

  /** Returns the exception for three or more weighted synonyms, which Lucene adds in heap order. */
  static DeclinedException weightedSynonyms() {
    return new DeclinedException(DeclinedException.Cause.ORDER_DEPENDENT, "weighted synonyms");
  }

  private void visit(Object part) {
    String name = outermostName(part.getClass());
    if (!visited.add(part)) {
      return;
    } else if (context.forbids(part.getClass())) {
      throw unknown(part);
    } else if (WHOLE_SETS.contains(name)) {
      return;
    } else if (READS_POSITIONS.contains(name)) {
      traits.add(Clause.Trait.READS_POSITIONS);
    } else if (!OTHERS.contains(name)) {
      if (!context.trusts(part.getClass())) {
        throw unknown(part);
      }
      traits.add(Clause.Trait.TRUSTED);
    }
    if (part instanceof SynonymQuery synonyms
        && synonyms.getTerms().size() > 2
        && !isUnweighted(synonyms)) {
      throw weightedSynonyms();
    } else if (repeatsTwoTerms(part)) {
      throw new DeclinedException(
          DeclinedException.Cause.ORDER_DEPENDENT, "a sloppy phrase that repeats two terms");
    }
    operands(part).forEach(this::visit);
  }

  /**
   * A sloppy phrase finds out which of its repeated terms belong together from their positions in
   * the first document that it sees. Two different terms can share a position there.
   */
  private static boolean repeatsTwoTerms(Object query) {
    List<Term> terms = new ArrayList<>();
    if (query instanceof PhraseQuery phrase && phrase.getSlop() > 0) {
      Collections.addAll(terms, phrase.getTerms());
    } else if (query instanceof MultiPhraseQuery phrase && phrase.getSlop() > 0) {
      for (Term[] alternatives : phrase.getTermArrays()) {
        Collections.addAll(terms, alternatives);
      }
    }
    Set<Term> seen = new HashSet<>();
    return terms.size() > 3 && terms.stream().filter(t -> !seen.add(t)).distinct().count() > 1;
  }

  private static boolean canHoldOperand(Class<?> type) {
    return type.isArray()
        ? canHoldOperand(type.getComponentType())
        : Collection.class.isAssignableFrom(type)
            || Map.class.isAssignableFrom(type)
            || OPERAND_TYPES.stream()
                .anyMatch(
                    operand -> operand.isAssignableFrom(type) || type.isAssignableFrom(operand));
  }

  private static void addOperands(@Nullable Object value, List<Object> operands) {
    if (value instanceof BooleanClause clause) {
      operands.add(LuceneApi.query(clause));
    } else if (value instanceof Object[] array) {
      addOperands(Arrays.asList(array), operands);
    } else if (value instanceof Map<?, ?> map) {
      addOperands(map.keySet(), operands);
      addOperands(map.values(), operands);
    } else if (value instanceof Collection<?> items) {
      items.forEach(item -> addOperands(item, operands));
    } else if (value != null && OPERAND_TYPES.stream().anyMatch(type -> type.isInstance(value))) {
      operands.add(value);
    }
  }

  private static DeclinedException unknown(Object part) {
    return new DeclinedException(DeclinedException.Cause.UNKNOWN_CLASS, part.getClass().getName());
  }

  private static String outermostName(Class<?> type) {
    String name = type.getName();
    int nested = name.indexOf('$');
    return nested < 0 ? name : name.substring(0, nested);
  }

  /** Reads lines of a package and some of its classes. Apache's lack their {@code org.apache}. */
  private static Set<String> names(String lines) {
    Set<String> names = new HashSet<>();
    for (String line : lines.lines().toList()) {
      String[] words = line.split(":? ", -1);
      String prefix = (words[0].startsWith("io.") ? "" : "org.apache.") + words[0] + ".";
      for (int i = 1; i < words.length; i++) {
        names.add(prefix + words[i]);
      }
    }
    return Set.copyOf(names);
  }
}
