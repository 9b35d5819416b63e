// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr.control;

import org.jspecify.annotations.Nullable;

/** The result of {@link Reason#withDetail}. */
record DetailedReason(String key, boolean isHarmless, @Nullable String remedy, String detail)
    implements Reason {}
