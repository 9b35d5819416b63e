// SPDX-License-Identifier: Apache-2.0
/**
 * Turns the text of a log into the requests that clients sent. It depends on neither Lucene nor
 * Solr.
 *
 * <p>{@link io.learnedcodec.querylog.QueryLog} streams a file through these stages:
 *
 * <ol>
 *   <li>{@code LineReader} turns bytes into lines, with the decoders in the package {@code text}.
 *   <li>{@code ShapeDetector} decides from the first lines whether it is a log, a list or a table.
 *   <li>{@code LogParser}, {@code ListParser} or {@code TableParser} turns each line into an {@code
 *       Entry}, or gives the reason to skip it.
 *   <li>{@code LedgerMatcher} finds the entries that were counted when the log was sent before.
 *   <li>{@code RequestCounter} counts each request once, however many lines it left in the log.
 * </ol>
 *
 * <p>A log is untrusted input, so every buffer here has a fixed limit.
 */
package io.learnedcodec.querylog;
