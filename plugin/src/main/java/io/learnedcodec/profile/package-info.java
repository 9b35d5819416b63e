/**
 * Predicts what will be asked next from what was asked before.
 *
 * <p>A {@link io.learnedcodec.profile.QueryProfile} is the oracle of the paper: for each field, how
 * often each term, point and range is looked up. It is built from Lucene queries and never sees an
 * index, so it also knows keys that no document has.
 *
 * <p>Prefix, wildcard, regexp and fuzzy queries teach it nothing: they name no key.
 */
package io.learnedcodec.profile;
