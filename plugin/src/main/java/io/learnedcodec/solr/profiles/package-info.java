// SPDX-License-Identifier: Apache-2.0
/**
 * Stores, versions and decays a core's profile. Start at {@code ProfileStore}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.profiles;
