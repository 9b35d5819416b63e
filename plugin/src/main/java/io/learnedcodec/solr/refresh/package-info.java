// SPDX-License-Identifier: Apache-2.0
/**
 * Finds the segments of one core that no longer fit its profile or settings, and rewrites them.
 * Start at {@code Refresher}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.refresh;
