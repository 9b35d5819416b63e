// SPDX-License-Identifier: Apache-2.0
/**
 * Counts a field's values over a set of documents, exactly. Start at {@link
 * io.learnedcodec.facets.FacetCounter}.
 *
 * <p>It gains most where a few values are much commoner than the rest and only the top ones are
 * wanted. It gains nothing where hundreds of thousands of values have about the same count, and
 * then declines, so that the caller can count with global ordinals.
 */
package io.learnedcodec.facets;
