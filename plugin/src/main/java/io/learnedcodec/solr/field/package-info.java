// SPDX-License-Identifier: Apache-2.0
/**
 * The parts of the multi-point field type: its number types, and the guard against faceting on it.
 *
 * @lucene.internal
 */
package io.learnedcodec.solr.field;
