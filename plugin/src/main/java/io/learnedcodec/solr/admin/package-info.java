// SPDX-License-Identifier: Apache-2.0
/**
 * Implements the request handler's actions for a whole collection, and runs each core's background
 * tasks. {@code CoreServices} wires the other packages together.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.admin;
