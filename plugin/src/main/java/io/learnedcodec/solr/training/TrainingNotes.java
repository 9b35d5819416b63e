// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.training;

import io.learnedcodec.querylog.LogShape;
import io.learnedcodec.querylog.LogSummary;
import io.learnedcodec.querylog.LoggedRequest;
import io.learnedcodec.querylog.Printable;
import io.learnedcodec.querylog.SkipReason;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.QueryVisitor;
import org.apache.solr.common.params.CommonParams;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;

/** Collects the notes that tell the user what could not be learned from a log, and what to do. */
final class TrainingNotes {
  private static final String SUPPLY_PARAMS =
      " If your application sends qf, df or defType with each search, give a list or a table"
          + " those with the option params (--param).";

  private final IndexSchema schema;
  private final Map<String, Long> skipped = new TreeMap<>();
  private final Map<String, Long> partial = new TreeMap<>();
  private final UnlearnedFields unlearned = new UnlearnedFields();

  /**
   * The fields that the main queries searched. Collection stops at two, since only one is suspect.
   */
  private final Set<String> searchedFields = new HashSet<>();

  /** Whether any query named no field, so that {@code df} or {@code qf} chose it. */
  private boolean sawPlainWords;

  private final QueryVisitor fieldFinder =
      new QueryVisitor() {
        @Override
        public void consumeTerms(Query query, Term... terms) {
          for (Term term : terms) {
            searchedFields.add(term.field());
          }
        }
      };

  TrainingNotes(IndexSchema schema) {
    this.schema = schema;
  }

  void learned(LoggedRequest logged, RequestParser.Parsed request) {
    long count = logged.count();
    request.queries().forEach(unlearned::add);
    request.dropped().stream()
        .map(part -> Objects.requireNonNullElse(part.remedy(), part.reason().description()))
        .distinct()
        .forEach(why -> partial.merge(why, count, Long::sum));
    Query main = request.main();
    if (main != null && searchedFields.size() < 2) {
      main.visit(fieldFinder);
      String text = logged.param(CommonParams.Q);
      sawPlainWords |= text != null && text.indexOf(':') < 0 && text.indexOf('{') < 0;
    }
  }

  void skipped(SkipException skip, long count) {
    String remedy = skip.remedy();
    if (remedy != null) {
      skipped.merge(remedy, count, Long::sum);
    }
  }

  /** Returns the log reader's notes, followed by those of training. */
  List<String> build(LogSummary log) {
    List<String> notes = new ArrayList<>(log.notes());
    skipped.forEach((why, count) -> notes.add("Skipped " + requests(count) + ": " + why + "."));
    partial.forEach(
        (why, count) ->
            notes.add("Left a filter or the boosts out of " + requests(count) + ": " + why + "."));
    unlearned.describe().ifPresent(notes::add);
    boolean listed = log.shapes().contains(LogShape.LIST) || log.shapes().contains(LogShape.TABLE);
    long unparsed = log.skipped(SkipReason.INVALID_QUERY) + log.skipped(SkipReason.UNKNOWN_FIELD);
    if (sawPlainWords
        && searchedFields.size() == 1
        && holdsNoWords(searchedFields.iterator().next())) {
      notes.add(
          "Every term went to the field "
              + Printable.quote(searchedFields.iterator().next())
              + ", which does not hold words."
              + SUPPLY_PARAMS);
    } else if (listed && unparsed > log.usedLines()) {
      notes.add("Most queries could not be parsed." + SUPPLY_PARAMS);
    }
    return notes;
  }

  private boolean holdsNoWords(String name) {
    SchemaField field = schema.getFieldOrNull(name);
    return field != null
        && (field.equals(schema.getUniqueKeyField()) || !field.getType().isTokenized());
  }

  private static String requests(long count) {
    return count + (count == 1 ? " request" : " requests");
  }
}
