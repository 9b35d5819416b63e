// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.advise;

import com.google.common.base.Throwables;
import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.launch.SolrChoice;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Explains in one line why a user's core did not load in the embedded Solr. */
final class LoadFailure {
  private static final Pattern MISSING_CLASS =
      Pattern.compile(
          "(?:Error loading class|SPI class of type \\S+ with name|Could not load codec) '([^']+)'"
              + "|(?:NoClassDefFoundError|ClassNotFoundException): (\\S+)");
  private static final Pattern MISSING_PROPERTY =
      Pattern.compile("No system property or default value specified for (\\S+)");

  private LoadFailure() {}

  static CliException explain(Throwable failure) {
    for (Throwable cause : Throwables.getCausalChain(failure)) {
      Matcher missing = MISSING_CLASS.matcher(cause.toString());
      if (missing.find()) {
        String name = missing.group(missing.group(1) != null ? 1 : 2).replace('/', '.');
        return new CliException(
            "this core needs "
                + name
                + ", which cannot be loaded: add its jar or folder with --lib, or name your Solr with "
                + SolrChoice.INSTALL,
            failure);
      }
      Matcher property = MISSING_PROPERTY.matcher(cause.toString());
      if (property.find()) {
        String name = property.group(1);
        return new CliException(
            "this core needs the property " + name + ": set JAVA_OPTS=-D" + name + "=VALUE",
            failure);
      }
    }
    return failure instanceof CliException explained
        ? explained
        : new CliException("the core does not load: " + causes(failure), failure);
  }

  /** The innermost cause says what is wrong, and the one before it often says where. */
  private static String causes(Throwable failure) {
    List<String> messages =
        Throwables.getCausalChain(failure).stream()
            .map(cause -> Objects.requireNonNullElse(cause.getMessage(), cause.toString()))
            .toList();
    String what = messages.get(messages.size() - 1);
    String where = messages.get(Math.max(0, messages.size() - 2));
    return where.contains(what) ? where : where + ": " + what;
  }
}
