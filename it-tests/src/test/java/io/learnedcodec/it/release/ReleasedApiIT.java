// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.it.release;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.introspect.BeanPropertyDefinition;
import io.learnedcodec.cli.Exit;
import io.learnedcodec.cli.Main;
import io.learnedcodec.cli.report.Report;
import io.learnedcodec.querylog.SkipReason;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The released names that can be checked without a node. {@link ReleasedNamesIT} has the rest. */
class ReleasedApiIT {
  private static final ObjectMapper JSON = new ObjectMapper();

  @Test
  void everyClassAndMemberIsStillPublic() throws IOException, ClassNotFoundException {
    List<String> classes = new ArrayList<>();
    List<String> members = new ArrayList<>();
    for (String name : Released.names("classes")) {
      Class<?> type = Class.forName(name, false, getClass().getClassLoader());
      if (Modifier.isPublic(type.getModifiers())) {
        classes.add(name);
      }
      Stream.<Executable>concat(Stream.of(type.getConstructors()), Stream.of(type.getMethods()))
          .forEach(member -> members.add(member.toGenericString()));
    }
    Released.assertKept("classes", classes);
    Released.assertKept("members", members);
  }

  @Test
  void everyCommandAndOptionIsStillKnown() throws IOException {
    List<String> known = new ArrayList<>();
    addCommand(Main.commandLine(), known);
    Released.assertKeptAndComplete("commands", known);
  }

  private static void addCommand(CommandLine command, List<String> known) {
    String name = command.getCommandName();
    known.add(name);
    command.getCommandSpec().optionsMap().keySet().forEach(flag -> known.add(name + " " + flag));
    command.getSubcommands().values().forEach(subcommand -> addCommand(subcommand, known));
  }

  @Test
  void everyExitCodeKeepsItsMeaning() throws IOException {
    Released.assertKeptAndComplete(
        "exit codes", Stream.of(Exit.values()).map(exit -> exit.code() + " " + exit).toList());
  }

  @Test
  void everyReasonToSkipALineKeepsItsKey() throws IOException {
    Released.assertKeptAndComplete(
        "skipped", Stream.of(SkipReason.values()).map(SkipReason::key).toList());
  }

  @Test
  void theReportStillHasEveryKey() throws IOException {
    List<String> keys = new ArrayList<>();
    addKeys("", JSON.constructType(Report.class), keys);
    Released.assertKept("keys of advise --json and demo --json", keys);
  }

  /** What Jackson writes for a record, and for the records in it. */
  private static void addKeys(String prefix, JavaType type, List<String> keys) {
    for (BeanPropertyDefinition key :
        JSON.getSerializationConfig().introspect(type).findProperties()) {
      String path = prefix + key.getName();
      JavaType value = key.getPrimaryType();
      keys.add(path);
      if (value.isRecordType()) {
        addKeys(path + ".", value, keys);
      } else if (value.isCollectionLikeType() && value.getContentType().isRecordType()) {
        addKeys(path + "[].", value.getContentType(), keys);
      }
    }
  }

  @Test
  void logsStillPrintsEveryKey(@TempDir Path folder) throws IOException {
    Path log = Files.writeString(folder.resolve("solr.log"), ReleasedNamesIT.LOG);
    Released.assertKeysKept("keys of logs --json", Released.run("logs", "--json", log.toString()));
  }
}
