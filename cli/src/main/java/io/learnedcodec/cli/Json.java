// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli;

import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.learnedcodec.querylog.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** Reads and prints the JSON of the commands. */
public final class Json {
  private Json() {}

  /** Prints ASCII alone, which survives any encoding and cannot steer a terminal. */
  public static void print(Object json, PrintWriter out) throws IOException {
    out.println(
        new ObjectMapper()
            .writerWithDefaultPrettyPrinter()
            .with(JsonWriteFeature.ESCAPE_NON_ASCII)
            .writeValueAsString(json));
    out.flush();
  }

  /** A value as text that is safe to print; empty if it is missing. */
  public static String text(JsonNode value) {
    return Printable.escape(value.asText());
  }

  /** The same for each element of an array. */
  public static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(element -> texts.add(text(element)));
    return texts;
  }
}
