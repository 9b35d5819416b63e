// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.solr.query.EvaluatingComponent;

/**
 * Takes the place of Solr's {@code query} component, in every search handler. It gives the same
 * responses, but scores only the matches that can reach the page. It works on any segments, and is
 * fastest on those of {@link LearnedCodecFactory}. {@link LearnedSearchComponent} does the same and
 * more, and never hides a {@code query} component of the user's own.
 *
 * <pre>{@code
 * <searchComponent name="query" class="io.learnedcodec.solr.LearnedQueryComponent">
 *   <double name="checkRate">0.001</double>
 * </searchComponent>
 * }</pre>
 */
public final class LearnedQueryComponent extends EvaluatingComponent {
  /** Called by Solr. */
  public LearnedQueryComponent() {}
}
