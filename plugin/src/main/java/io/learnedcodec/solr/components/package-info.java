// SPDX-License-Identifier: Apache-2.0
/**
 * Puts the learned search components in the place of Solr's own, and reports which ones a core has.
 * Start at {@link io.learnedcodec.solr.components.Replacements}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.components;
