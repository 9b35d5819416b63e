// SPDX-License-Identifier: Apache-2.0
/**
 * Keeps a core's profile: its versions, its files, and how it ages. Start at {@code ProfileStore}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.profiles;
