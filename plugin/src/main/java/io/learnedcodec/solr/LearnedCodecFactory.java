// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.solr;

import io.learnedcodec.codec.Generation;
import io.learnedcodec.codec.LearnedCodec;
import io.learnedcodec.codec.LearnedFields;
import io.learnedcodec.postings.HotListBudget;
import io.learnedcodec.solr.config.Arguments;
import io.learnedcodec.solr.profiles.LearnedCore;
import io.learnedcodec.solr.profiles.ProfileStore;
import io.learnedcodec.solr.refresh.JarRemoval;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.lucene.codecs.Codec;
import org.apache.solr.common.util.GlobPatternUtil;
import org.apache.solr.common.util.NamedList;
import org.apache.solr.core.SchemaCodecFactory;
import org.apache.solr.core.SolrCore;
import org.apache.solr.schema.IndexSchema;
import org.apache.solr.schema.SchemaField;
import org.jspecify.annotations.Nullable;

/**
 * Writes a core's new segments with the {@link LearnedCodec}, for the profile in the core's data
 * folder. It does all that {@link SchemaCodecFactory} does, and a field that names its own {@code
 * postingsFormat} keeps it.
 *
 * <pre>{@code
 * <codecFactory class="io.learnedcodec.solr.LearnedCodecFactory">
 *   <bool name="enabled">true</bool>
 *   <str name="excludeFields">email, secret_*</str>
 *   <int name="minMarkerRequests">5</int>
 *   <double name="hotListPercent">3</double>
 *   <str name="compressionMode">BEST_SPEED</str>
 * </codecFactory>
 * }</pre>
 */
public final class LearnedCodecFactory extends SchemaCodecFactory {
  private static final String ENABLED = "enabled";
  private static final String EXCLUDE_FIELDS = "excludeFields";
  private static final String MIN_MARKER_REQUESTS = "minMarkerRequests";
  private static final String HOT_LIST_PERCENT = "hotListPercent";
  private static final String HOT_LIST_MIN_DOCS = "hotListMinDocs";

  private boolean enabled;
  private List<String> excluded = List.of();
  private int minMarkerRequests;
  private HotListBudget hotLists = HotListBudget.DEFAULT;
  private @Nullable Codec codec;

  /** Called by Solr. */
  public LearnedCodecFactory() {}

  @Override
  public void init(NamedList<?> args) {
    Arguments settings =
        Arguments.ofPlugin(getClass(), args)
            .rejectUnknown(
                Set.of(
                    ENABLED,
                    EXCLUDE_FIELDS,
                    MIN_MARKER_REQUESTS,
                    HOT_LIST_PERCENT,
                    HOT_LIST_MIN_DOCS,
                    COMPRESSION_MODE),
                key -> false);
    enabled = settings.flag(ENABLED, true);
    if (enabled) {
      LearnedCodec.checkLuceneVersion();
    }
    excluded = settings.names(EXCLUDE_FIELDS);
    minMarkerRequests =
        settings.wholeNumber(
            MIN_MARKER_REQUESTS, LearnedFields.ALL.minMarkerRequests(), 0, Integer.MAX_VALUE);
    hotLists =
        new HotListBudget(
            settings.number(HOT_LIST_PERCENT, HotListBudget.DEFAULT.percent(), 0, 100),
            settings.wholeNumber(
                HOT_LIST_MIN_DOCS, HotListBudget.DEFAULT.minDocs(), 0, Integer.MAX_VALUE));
    super.init(args);
  }

  @Override
  public void inform(SolrCore core) {
    super.inform(core);
    // Solr calls this before it opens the index, and again when the core is complete.
    if (codec != null) {
      return;
    }
    if (Generation.mismatch().isPresent()) {
      // Only a disabled factory gets here. The handler tells of the mismatch.
      codec = super.getCodec();
      return;
    }
    JarLocation.check(core.getCoreContainer().getResourceLoader().getClassLoader());
    LearnedFields fields =
        new LearnedFields(
            field -> hasLearnedTerms(core.getLatestSchema(), field),
            this::isIncluded,
            minMarkerRequests,
            hotLists,
            field -> core.getLatestSchema().getFieldTypeNoEx(field) instanceof MultiPointField);
    ProfileStore store = LearnedCore.open(core, enabled, fields).store();
    Codec stock = super.getCodec();
    codec = enabled ? new LearnedCodec(stock, store::profile, fields) : stock;
  }

  @Override
  public Codec getCodec() {
    return Objects.requireNonNull(codec, "inform must be called first");
  }

  private boolean isIncluded(String field) {
    return excluded.stream().noneMatch(pattern -> GlobPatternUtil.matches(pattern, field));
  }

  private boolean hasLearnedTerms(IndexSchema schema, String field) {
    SchemaField declared = schema.getFieldOrNull(field);
    String named = declared == null ? null : declared.getPostingsFormat();
    return named == null ? isIncluded(field) : JarRemoval.isOurs(named);
  }
}
