// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.replay;

import java.util.List;

/**
 * Whether the copies answered alike. A request that is replayed several times counts once.
 *
 * @param identical requests that got the same answer from every copy
 * @param different requests for which a copy departed from stock
 * @param unstable requests that stock itself answers differently each time, so they prove nothing
 * @param refused requests that failed on every copy, and are not timed
 * @param examples a few of those that were not identical, each with what went wrong
 */
public record Agreement(
    int identical, int different, int unstable, int refused, List<String> examples) {}
