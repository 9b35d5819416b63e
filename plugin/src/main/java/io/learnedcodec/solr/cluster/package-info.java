// SPDX-License-Identifier: Apache-2.0
/**
 * Calls a collection's other replicas, keeps one profile on all of them, and remembers which of
 * them missed a refresh.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.cluster;
