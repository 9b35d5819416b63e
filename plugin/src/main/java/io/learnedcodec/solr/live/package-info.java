// SPDX-License-Identifier: Apache-2.0
/**
 * Samples a core's live requests, and buffers them until they are added to the profile.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.live;
