// SPDX-License-Identifier: Apache-2.0

/**
 * Predicts future lookups from past queries.
 *
 * <p>A {@link io.learnedcodec.profile.QueryProfile} is what the paper <i>Learning-Augmented Search
 * Data Structures</i> calls the oracle: for each field, it tells how often each <em>key</em> is
 * looked up. A key is a term, or a <em>box</em>, which is a point or a range of points. A key's
 * <em>weight</em> is its number of lookups, scaled up for sampling and decayed over time. The keys
 * of one field with their weights are that field's <em>traffic</em>.
 *
 * <p>A profile is built from Lucene queries and never reads an index, so it also has keys that are
 * in no document. It learns nothing from prefix, wildcard, regexp and fuzzy queries, because they
 * name no key.
 */
package io.learnedcodec.profile;
