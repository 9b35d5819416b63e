// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.report;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Progress;
import io.learnedcodec.cli.replay.Copies;
import io.learnedcodec.cli.replay.Lookups;
import io.learnedcodec.cli.replay.Replay;
import io.learnedcodec.cli.replay.Variant;
import io.learnedcodec.profile.PointTraffic;
import io.learnedcodec.profile.QueryProfile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.util.BytesRef;

/** Times the lookups of the later traffic alone, in the busiest fields that have exact lookups. */
final class LookupSpeeds {
  private static final int MAX_FIELDS = 4;

  private record Job(Lookups lookups, List<List<BytesRef>> keys) {}

  private final Copies copies;
  private final QueryProfile later;
  private final Progress progress;

  LookupSpeeds(Copies copies, QueryProfile later, Progress progress) {
    this.copies = copies;
    this.later = later;
    this.progress = progress;
  }

  List<Speed> measure(List<FieldReport> fields, Duration budget) throws IOException {
    List<Job> jobs = new ArrayList<>();
    for (int i = 0; i < fields.size() && jobs.size() < MAX_FIELDS; i++) {
      Job job = job(fields.get(i));
      if (!job.keys.isEmpty()) {
        jobs.add(job);
      }
    }
    // A new field can make the JVM recompile the lookup loop, so each runs once before any is
    // timed.
    for (Job job : jobs) {
      run(job, budget.dividedBy(2L * jobs.size()));
    }
    List<Speed> speeds = new ArrayList<>();
    for (Job job : jobs) {
      speeds.add(run(job, budget.dividedBy(2L * jobs.size())));
    }
    return speeds;
  }

  private Job job(FieldReport report) throws IOException {
    String field = report.field();
    if (report.kind().equals(FieldAnalysis.TERMS)) {
      return new Job(Lookups.ofTerms(copies, field), Lookups.draw(later.terms(field)));
    }
    PointTraffic points = later.points(field);
    return new Job(Lookups.ofPoints(copies, field, points), Lookups.draw(points));
  }

  private Speed run(Job job, Duration budget) throws IOException {
    Replay.Result<Variant> result =
        new Replay<>(job.lookups, progress)
            .run(job.keys.subList(0, job.keys.size() / 8), job.keys, budget);
    String kind = job.lookups.kind(job.keys.get(0));
    if (result.agreement().different() > 0) {
      throw new CliException(
          Exit.ANSWERS_DIFFER, "do not install: the copies disagree about a lookup (" + kind + ")");
    }
    return Speed.of(kind, result.timings(), job.lookups.variants(), Lookups.BATCH);
  }
}
