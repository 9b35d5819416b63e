// SPDX-License-Identifier: Apache-2.0
/**
 * Decodes the text of a log: gzip, character encodings and query strings. It knows nothing of what
 * a line means.
 *
 * @lucene.internal
 */
package io.learnedcodec.querylog.text;
