// SPDX-License-Identifier: Apache-2.0
/**
 * Samples the requests that a core serves, and holds them until they join the profile.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.live;
