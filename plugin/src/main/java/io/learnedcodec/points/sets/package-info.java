/**
 * Bit sets for the wide ranges of a field of one number. Such a range spends its time on decoding
 * doc ids and setting a bit for each, whereas a stored bit set is handed over 64 documents at a
 * time.
 *
 * <p>{@code WideRanges} measures the profile's ranges against the field's {@code Quantiles}. {@code
 * ZonePlanner} picks the {@code Zones}, the stretches of values that are most often taken whole,
 * and the tree makes a node of each. {@code SetWriter} gives them a {@code StoredSet} while the
 * bytes last. Nothing here knows the tree's own records.
 */
package io.learnedcodec.points.sets;
