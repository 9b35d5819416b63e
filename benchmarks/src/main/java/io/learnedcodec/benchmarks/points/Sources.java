// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.benchmarks.points;

import io.learnedcodec.benchmarks.harness.WorkFolder;
import io.learnedcodec.cli.data.Place;
import io.learnedcodec.cli.data.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A picocli mixin for the tables that the points come from, and the folder that caches them. */
final class Sources {
  /** A departure, at a whole minute. */
  record Flight(long millis, int delay, int miles) {}

  @Option(
      names = "--cities",
      paramLabel = "FILE",
      description = "A table of id, name, country, lat, lon, population. Generated if not given.")
  @Nullable Path citiesFile;

  @Option(
      names = "--flights",
      paramLabel = "FILE",
      description = "A table of time, origin, destination, delay, miles. Generated if not given.")
  @Nullable Path flightsFile;

  @Option(
      names = "--work",
      paramLabel = "FOLDER",
      description = "Keeps indexes between runs (${DEFAULT-VALUE}).")
  Path work = Path.of("benchmarks", "target", "points");

  @Option(
      names = "--points",
      paramLabel = "N",
      description = "Clustered points (${DEFAULT-VALUE}).")
  int points = 2_000_000;

  private @Nullable List<Place> cities;
  private @Nullable List<Flight> flights;

  /** A folder for what is made from these very tables. */
  Path folder() throws IOException {
    int hash = Objects.hash(stamp(citiesFile), stamp(flightsFile), points);
    return Files.createDirectories(
        WorkFolder.ofThisGeneration(work.toAbsolutePath()).resolve(Integer.toHexString(hash)));
  }

  private static String stamp(@Nullable Path file) throws IOException {
    return file == null ? "" : file.toRealPath() + " " + Files.getLastModifiedTime(file);
  }

  String describe() {
    return "Cities: "
        + Objects.requireNonNullElse(citiesFile, "generated")
        + ". Flights: "
        + Objects.requireNonNullElse(flightsFile, "generated")
        + ". Clustered points, prices and all queries are generated.";
  }

  List<Place> cities() {
    if (cities == null) {
      try {
        cities =
            citiesFile == null
                ? Place.generate(points / 15 + 1, new SplittableRandom(1))
                : Place.read(citiesFile);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return cities;
  }

  List<Flight> flights() {
    if (flights == null) {
      List<String> columns = List.of("time", "origin", "destination", "delay", "miles");
      try {
        flights =
            flightsFile == null
                ? generateFlights(points / 2 + 1)
                : Table.read(flightsFile, columns, Sources::parseFlight);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return flights;
  }

  private static Flight parseFlight(Table.Row row) {
    try {
      return new Flight(
          LocalDateTime.parse(row.text("time")).toInstant(ZoneOffset.UTC).toEpochMilli(),
          (int) row.number("delay", -1e6, 1e6),
          (int) row.number("miles", 0, 1e6));
    } catch (DateTimeParseException e) {
      throw row.problem("time is '" + row.text("time") + "': write it like 2001-01-31T18:05");
    }
  }

  private static List<Flight> generateFlights(int count) {
    SplittableRandom random = new SplittableRandom(2);
    List<Flight> flights = new ArrayList<>();
    double minute = 30_000_000;
    for (int i = 0; i < count; i++) {
      minute += random.nextExponential() / 12;
      flights.add(
          new Flight(
              TimeUnit.MINUTES.toMillis((long) minute),
              (int) (random.nextGaussian(-10, 8) + 20 * random.nextExponential()),
              (int) Math.exp(random.nextGaussian(6.3, 0.7))));
    }
    return flights;
  }
}
