// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.facets;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.it.search.Dice;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Random values of {@code json.facet}. A few ask for something that is passed on. */
final class RandomJsonFacets {
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Dice dice;
  private final RandomSearches searches;

  RandomJsonFacets(Dice dice) {
    this.dice = dice;
    this.searches = new RandomSearches(dice);
  }

  List<String> params() {
    return List.of("json.facet", JSON.valueToTree(facets(4, true)).toString());
  }

  private Map<String, Object> facets(int max, boolean mayNest) {
    Map<String, Object> facets = new LinkedHashMap<>();
    for (int i = dice.between(1, max); i > 0; i--) {
      facets.put("f" + i, dice.oneIn(20) ? "max(year)" : facet(mayNest && dice.oneIn(4)));
    }
    maybe(facets, 10, "processEmpty", true, false);
    return facets;
  }

  private Object facet(boolean nests) {
    String type = dice.pick("terms", "terms", "terms", "range", "query");
    Map<String, Object> args =
        switch (type) {
          case "terms" -> terms(nests);
          case "range" -> range();
          default -> new LinkedHashMap<>(Map.of("q", searches.filter()));
        };
    if (dice.oneIn(20) && !type.equals("range")) {
      return Map.of(type, args.get(type.equals("terms") ? "field" : "q"));
    }
    Map<String, Object> domain = new LinkedHashMap<>();
    String tags = dice.pick(RandomSearches.TAGS);
    maybe(dice.oneIn(3) ? args : domain, 3, "excludeTags", tags, List.of(tags.split(",")));
    maybe(domain, 10, "filter", searches.filter(), List.of(searches.filter(), searches.filter()));
    if (!domain.isEmpty()) {
      args.put("domain", domain);
    }
    if (nests) {
      args.put("facet", facets(2, false));
    }
    if (dice.oneIn(5)) {
      return Map.of(type, args);
    }
    args.put("type", type);
    return args;
  }

  private Map<String, Object> terms(boolean nests) {
    Map<String, Object> args = new LinkedHashMap<>();
    String field = RandomFacets.field(dice);
    args.put(dice.oneIn(10) ? "f" : "field", field);
    args.putIfAbsent("field", field);
    maybe(args, 2, "limit", 0, 1, 3, 5, nests ? 2 : 30, nests ? 4 : -1);
    maybe(args, 6, "offset", 1, 4, 25);
    maybe(args, 4, "mincount", RandomFacets.STRINGS.contains(field) ? 0 : 1, 2, 40);
    maybe(args, 4, "sort", "index", "index asc", "count", Map.of("count", "desc"));
    maybe(args, 40, "sort", "index desc", "count asc");
    maybe(args, 4, "missing", true);
    maybe(args, 10, "numBuckets", true);
    maybe(args, 50, "allBuckets", true);
    maybe(args, 3, "refine", true);
    maybe(args, 6, "overrequest", 0, 1, 7);
    maybe(args, 15, "method", "dv", "uif", "smart", "enum");
    if (RandomFacets.STRINGS.contains(field)) {
      maybe(args, 6, "prefix", "a", "ab", "é", "T", "", "zz");
    }
    return args;
  }

  private Map<String, Object> range() {
    RandomFacets.Range range = dice.pick(RandomFacets.RANGES);
    Map<String, Object> args = new LinkedHashMap<>();
    args.put("field", range.field());
    args.put("start", range.start());
    args.put("end", range.end());
    args.put("gap", range.gap());
    maybe(args, 3, "hardend", true);
    maybe(args, 4, "mincount", 1, 40);
    maybe(args, 2, "other", "all", "before", "after", "between,before", List.of("none", "all"));
    maybe(args, 2, "include", "all", "upper", "edge", "outer", List.of("lower", "edge"));
    return args;
  }

  private void maybe(Map<String, Object> args, int oneIn, String name, Object... values) {
    if (dice.oneIn(oneIn)) {
      args.put(name, dice.pick(List.of(values)));
    }
  }
}
