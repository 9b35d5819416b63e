// SPDX-License-Identifier: Apache-2.0
/**
 * What all of a core's learned search components share: the switches, the checks against Solr's own
 * code, and the counts of what was served and what was passed on. Start at {@link
 * io.learnedcodec.solr.control.SearchControl}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.control;
