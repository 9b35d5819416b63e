// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.data;

import io.learnedcodec.cli.CliException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** A place on Earth. Generated searches pick places in proportion to their population. */
public record Place(String name, double lat, double lon, double population) {
  private static final List<String> COLUMNS =
      List.of("id", "name", "country", "lat", "lon", "population");
  private static final int REGIONS = 40;

  /** Reads a table of id, name, country, lat, lon and population. */
  public static List<Place> read(Path table) throws IOException {
    List<Place> places = Table.read(table, COLUMNS, Place::parse);
    if (places.stream().allMatch(place -> place.population == 0)) {
      throw new CliException(table + ": every population is 0, so no place would be asked for");
    }
    return places;
  }

  private static Place parse(Table.Row row) {
    return new Place(
        row.text("name"),
        row.number("lat", -90, 90),
        row.number("lon", -180, 180),
        row.number("population", 0, 1e12));
  }

  /** Generates places that cluster in regions, with populations that follow Zipf's law. */
  public static List<Place> generate(int count, RandomGenerator random) {
    double[] lats = random.doubles(REGIONS, -45, 60).toArray();
    double[] lons = random.doubles(REGIONS, -150, 150).toArray();
    double[] spreads = random.doubles(REGIONS, 1.5, 7).toArray();
    WeightedSampler regions = WeightedSampler.zipf(REGIONS, 0.7);
    List<Place> places = new ArrayList<>();
    for (int rank = 1; rank <= count; rank++) {
      int region = regions.next(random);
      double lat = Math.max(-85, Math.min(85, random.nextGaussian(lats[region], spreads[region])));
      double lon = Math.IEEEremainder(random.nextGaussian(lons[region], 2 * spreads[region]), 360);
      places.add(new Place("place" + rank, lat, lon, 1e7 / rank));
    }
    return places;
  }
}
