// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** A request that is being drawn: its parameters, and the names of what it makes use of. */
public final class Draft {
  private final List<String> params = new ArrayList<>();
  private final Set<String> features = new TreeSet<>();
  private boolean servable = true;

  public Draft copy() {
    Draft copy = new Draft();
    copy.params.addAll(params);
    copy.features.addAll(features);
    copy.servable = servable;
    return copy;
  }

  /** Adds parameters, as name, value, name, value. */
  public Draft set(String... namesAndValues) {
    params.addAll(List.of(namesAndValues));
    return this;
  }

  /** Adds something that the component must be able to serve. */
  public Draft use(String feature, String... namesAndValues) {
    features.add(feature);
    return set(namesAndValues);
  }

  /** Adds something for which the component may pass the request on. */
  public Draft useOdd(String... namesAndValues) {
    servable = false;
    return set(namesAndValues);
  }

  /** Puts a text into a parameter of its own, where it needs no escaping, and refers to that. */
  public String reference(String text) {
    String name = "p" + params.size() / 2;
    set(name, text);
    return "$" + name;
  }

  /** As name, value, name, value. */
  public List<String> params() {
    return params;
  }

  public Set<String> features() {
    return features;
  }

  public boolean isServable() {
    return servable;
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner("&");
    for (int i = 0; i < params.size(); i += 2) {
      text.add(params.get(i) + "=" + params.get(i + 1));
    }
    return text.toString();
  }
}
