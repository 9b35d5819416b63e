// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.LearnedMergePolicy;
import java.util.List;
import org.apache.lucene.index.MergePolicy;
import org.apache.solr.core.SolrResourceLoader;
import org.apache.solr.index.MergePolicyFactoryArgs;
import org.apache.solr.index.SortingMergePolicy;
import org.apache.solr.index.WrapperMergePolicyFactory;
import org.apache.solr.schema.IndexSchema;

/**
 * Lets a refresh rewrite segments, and leaves every other merge to the policy that it wraps.
 *
 * <p>That policy is the tiered one unless {@code wrapped.prefix} names another, as for any {@link
 * WrapperMergePolicyFactory}. Settings without the prefix go to the wrapped policy too, so the
 * settings of a tiered policy can stay as they are.
 */
public final class LearnedMergePolicyFactory extends WrapperMergePolicyFactory {
  private final MergePolicyFactoryArgs unprefixed = new MergePolicyFactoryArgs();

  /** Called by Solr. */
  public LearnedMergePolicyFactory(
      SolrResourceLoader resourceLoader, MergePolicyFactoryArgs args, IndexSchema schema) {
    super(resourceLoader, args, schema);
    for (String key : List.copyOf(args.keys())) {
      unprefixed.add(key, args.remove(key));
    }
  }

  @Override
  protected MergePolicy getMergePolicyInstance(MergePolicy wrapped) {
    unprefixed.invokeSetters(wrapped);
    MergePolicy learned = new LearnedMergePolicy(wrapped);
    // Solr takes the index sort from the outermost policy alone.
    return wrapped instanceof SortingMergePolicy sorting
        ? new SortingMergePolicy(learned, sorting.getSort())
        : learned;
  }
}
