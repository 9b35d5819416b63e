// SPDX-License-Identifier: Apache-2.0
/**
 * Turns a logged request into the queries that the core would run, without running them. Start at
 * {@code LogTrainer}.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.training;
