// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.cli.inspect;

import io.learnedcodec.cli.CliException;
import io.learnedcodec.cli.Figures;
import io.learnedcodec.cli.IndexFolder;
import io.learnedcodec.cli.launch.SolrChoice;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FieldInfo;
import org.apache.lucene.index.FieldInfos;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.SegmentReader;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IOConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code learned-codec inspect}. */
@Command(
    name = "inspect",
    sortOptions = false,
    header = "Shows how each segment is laid out, or the path of one lookup.",
    description = "Reads the last commit and takes no lock, so Solr may keep running.",
    footer = {
      "%nExample:",
      "  learned-codec inspect /var/solr/data/products/data/index",
      "  learned-codec inspect index --field title --term camera",
      "  learned-codec inspect index --field store --point 52.52,13.40 --type latlon"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the required fields
public final class InspectCommand implements Callable<Integer> {
  @Parameters(paramLabel = "INDEX_DIR", description = "An index's folder, or a core's.")
  private Path folder;

  @Option(names = "--field", paramLabel = "NAME", description = "Show only this field.")
  private @Nullable String field;

  @Option(
      names = "--term",
      paramLabel = "TEXT",
      description = "Trace this term of the field, as it is indexed: no analyzer is applied.")
  private @Nullable String term;

  @Option(
      names = "--point",
      paramLabel = "X[,Y...]",
      description = "Trace this point of the field.")
  private @Nullable String point;

  @Option(
      names = "--type",
      paramLabel = "TYPE",
      description = "The point's type: ${COMPLETION-CANDIDATES}.")
  private @Nullable PointType type;

  @Mixin private final SolrChoice solr = new SolrChoice();
  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    if (term != null && point != null) {
      throw new ParameterException(spec.commandLine(), "give --term or --point, not both");
    } else if (field == null && (term != null || point != null)) {
      throw new ParameterException(spec.commandLine(), "--term and --point need --field");
    } else if (type != null && point == null) {
      throw new ParameterException(spec.commandLine(), "--type needs --point");
    }
    Path index = index();
    OptionalInt elsewhere = solr.rerunFor(index);
    if (elsewhere.isEmpty()) {
      IndexFolder.read(index, reader -> print(reader, index));
    }
    return elsewhere.orElse(0);
  }

  private Path index() throws IOException {
    String data =
        IndexFolder.properties(folder.resolve("core.properties")).getProperty("dataDir", "data");
    for (Path candidate :
        List.of(
            folder,
            IndexFolder.inDataFolder(folder),
            IndexFolder.inDataFolder(folder.resolve(data)))) {
      if (IndexFolder.isIndex(candidate)) {
        return candidate;
      }
    }
    throw new CliException("no index in " + folder + ": give the folder with the segments_N file");
  }

  private void print(DirectoryReader reader, Path index) throws IOException {
    IOConsumer<SegmentPrinter> details = details(FieldInfos.getMergedFieldInfos(reader));
    PrintWriter out = spec.commandLine().getOut();
    out.println(
        Figures.count(reader.numDocs(), "document", "documents")
            + " in "
            + Figures.count(reader.leaves().size(), "segment", "segments"));
    for (LeafReaderContext leaf : reader.leaves()) {
      SegmentPrinter printer = new SegmentPrinter((SegmentReader) leaf.reader(), out);
      printer.heading();
      details.accept(printer);
    }
    if (term == null && point == null) {
      ColumnsPrinter.print(index, name -> field == null || field.equals(name), out);
    }
    out.flush();
  }

  /** What to print under each segment. Checks the options against the index before any output. */
  private IOConsumer<SegmentPrinter> details(FieldInfos fields) {
    if (field == null) {
      return printer -> printer.fields(name -> true);
    }
    FieldInfo info = fields.fieldInfo(field);
    if (info == null) {
      throw new CliException(
          "the index has no field " + field + ": leave --field out to list them");
    }
    if (term != null) {
      if (info.getIndexOptions() == IndexOptions.NONE) {
        throw new CliException("the field " + field + " has no terms");
      }
      BytesRef bytes = new BytesRef(term);
      return printer -> printer.termPath(info.name, bytes);
    }
    if (point != null) {
      PointType checked = pointType(info);
      byte[] packed = checked.parse(point, info.getPointIndexDimensionCount());
      return printer -> printer.pointPath(info.name, packed, checked);
    }
    return printer -> printer.fields(info.name::equals);
  }

  private PointType pointType(FieldInfo info) {
    List<PointType> fitting =
        PointType.fitting(info.getPointIndexDimensionCount(), info.getPointNumBytes());
    if (fitting.isEmpty()) {
      throw new CliException(
          "the field " + info.name + " has no points of numbers, dates or places");
    }
    if (type == null || !fitting.contains(type)) {
      throw new CliException(
          "say with --type which of " + fitting + " the field " + info.name + " holds");
    }
    return type;
  }
}
