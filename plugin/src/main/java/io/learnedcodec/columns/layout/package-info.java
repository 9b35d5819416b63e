// SPDX-License-Identifier: Apache-2.0
/**
 * How each kind of column is built from a segment, written and read.
 *
 * <p>{@link io.learnedcodec.columns.layout.ValueLayout} reads a field's values from doc values or
 * postings, and numbers them in order. {@link io.learnedcodec.columns.layout.ValueColumn} stores
 * those ordinals by document, and {@link io.learnedcodec.columns.layout.CommonValues} stores the
 * documents of each of the commonest values. Both are larger than doc values, and are worth their
 * disk only for fields that many requests read.
 */
package io.learnedcodec.columns.layout;
