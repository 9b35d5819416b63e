// SPDX-License-Identifier: Apache-2.0
/**
 * Runs behind the request handler: answers each action for the whole collection, and does a core's
 * periodic work. {@code CoreServices} puts the other packages together.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.admin;
