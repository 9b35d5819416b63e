// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.solr.handler.component.ResponseBuilder;
import org.apache.solr.handler.component.SearchComponent;
import org.apache.solr.handler.component.SearchHandler;
import org.apache.solr.request.SolrQueryRequest;
import org.apache.solr.request.SolrRequestHandler;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the time that one core's requests spend in each search component. It handles one request
 * at a time.
 *
 * <p>Solr's {@code debug=timing} is of no use here: it cuts each time down to whole milliseconds,
 * and it makes components do more work. So this puts a marker, itself a component, before each of a
 * handler's components and after the last, and each marker reads the clock.
 */
final class ComponentTimer {
  static final String WRITING = "(writing the response)";
  private static final String OTHER = "(other)";

  private final Map<String, Long> nanos = new HashMap<>();
  private final Set<SolrRequestHandler> marked = new HashSet<>();
  private volatile @Nullable SolrQueryRequest timed;
  private String section = OTHER;
  private long since;

  /** Starts to time a request that {@code handler} is about to run. */
  void start(SolrRequestHandler handler, SolrQueryRequest request) {
    if (marked.add(handler) && handler instanceof SearchHandler search) {
      List<SearchComponent> components = search.getComponents();
      for (int i = 0; i < components.size(); i += 2) {
        components.add(i, new Marker(components.get(i).getName()));
      }
      components.add(new Marker(OTHER));
    }
    timed = request;
    section = OTHER;
    since = System.nanoTime();
  }

  /** Ends the current section of the request, and starts the one with this name. */
  void enter(String next) {
    long now = System.nanoTime();
    nanos.merge(section, now - since, Long::sum);
    section = next;
    since = now;
  }

  void stop() {
    enter(OTHER);
    timed = null;
  }

  Map<String, Long> nanos() {
    return Map.copyOf(nanos);
  }

  private final class Marker extends SearchComponent {
    private final String next;

    Marker(String next) {
      this.next = next;
      setName("timer");
    }

    @Override
    public void prepare(ResponseBuilder rb) {
      process(rb);
    }

    /** Warming queries and subqueries pass through the same handler, and are not timed apart. */
    @Override
    public void process(ResponseBuilder rb) {
      if (rb.req.equals(timed)) {
        enter(next);
      }
    }

    @Override
    public String getDescription() {
      return "Marks the start of " + next;
    }
  }
}
