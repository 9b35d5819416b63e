// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import java.util.List;
import java.util.stream.Stream;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.common.util.SimpleOrderedMap;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.ShardRequest;
import org.apache.solr.handler.component.ShardResponse;

/**
 * Says in a response's {@code debug} section what each stage did, on each shard. Every component
 * calls {@link #ask} and {@link #gather}, because any of them may be the only learned one.
 *
 * @lucene.internal
 */
public final class DebugNotes {
  /** Solr turns {@code debug} off for the phases in which shards search, so this asks instead. */
  private static final String ASKED = "learned.debug";

  private DebugNotes() {}

  /** Asks the shards for their notes. Call it after Solr's {@code distributedProcess}. */
  public static void ask(ResponseBuilder rb) {
    if (rb.isDebugQuery()) {
      rb.outgoing.forEach(request -> request.params.set(ASKED, true));
    }
  }

  /** Moves the shards' notes to the {@code debug} section. Call it in {@code handleResponses}. */
  public static void gather(ResponseBuilder rb, ShardRequest request) {
    if (!rb.isDebugQuery()) {
      return;
    }
    for (ShardResponse shard : request.responses) {
      NamedList<?> response =
          shard.getException() == null ? shard.getSolrResponse().getResponse() : null;
      for (Stage stage : Stage.values()) {
        Object note = response == null ? null : response.remove(stage.noteKey);
        if (note != null) {
          merge(notesByShard(rb, stage), shard.getShard(), note);
        }
      }
    }
  }

  static boolean areWanted(ResponseBuilder rb) {
    return rb.isDebugQuery() || isAsked(rb);
  }

  static void add(ResponseBuilder rb, Stage stage, Object note) {
    merge(isAsked(rb) ? rb.rsp.getValues() : debugSection(rb), stage.noteKey, note);
  }

  private static boolean isAsked(ResponseBuilder rb) {
    return rb.req.getParams().getBool(ASKED, false);
  }

  private static NamedList<Object> debugSection(ResponseBuilder rb) {
    if (rb.getDebugInfo() == null) {
      rb.setDebugInfo(new SimpleOrderedMap<>());
    }
    return rb.getDebugInfo();
  }

  @SuppressWarnings("unchecked")
  private static NamedList<Object> notesByShard(ResponseBuilder rb, Stage stage) {
    NamedList<Object> debug = debugSection(rb);
    if (debug.get(stage.noteKey) == null) {
      debug.add(stage.noteKey, new SimpleOrderedMap<>());
    }
    return (NamedList<Object>) debug.get(stage.noteKey);
  }

  /** Joins the lists of several components or phases. Of a search's notes, the first one stays. */
  private static void merge(NamedList<Object> target, String key, Object note) {
    int index = target.indexOf(key, 0);
    if (index < 0) {
      target.add(key, note);
    } else if (target.getVal(index) instanceof List<?> earlier && note instanceof List<?> later) {
      target.setVal(index, Stream.concat(earlier.stream(), later.stream()).toList());
    }
  }
}
