// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.profile;

import io.learnedcodec.store.AtomicFile;
import io.learnedcodec.store.Envelope;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.store.DataOutput;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.OutputStreamDataOutput;
import org.apache.lucene.util.BytesRef;

/**
 * The stored form of a {@link QueryProfile}.
 *
 * <pre>
 * File  = Header, Time (long), Requests (double), FieldCount (vInt), Field*, Footer
 * Field = Name, NumDims (byte), BytesPerDim (byte), TotalWeight (double), KeyCount (vInt), Key*
 * Key   = Length (vInt), Bytes, Weight (double), Requests (vInt)
 * </pre>
 *
 * <p>A field of terms has 0 dimensions. The key of a box is its lower corner followed by its upper
 * corner. Users can import a profile, so reading validates everything that the segment writers rely
 * on, and never allocates more than the size of the input justifies.
 *
 * @lucene.internal
 */
public final class ProfileFile {
  private static final int VERSION_START = 1;
  private static final int VERSION_CURRENT = VERSION_START;
  private static final Envelope ENVELOPE =
      new Envelope("LearnedQueryProfile", VERSION_START, VERSION_CURRENT);
  private static final int MIN_KEY_BYTES = 1 + Double.BYTES + 1;
  private static final int ID_BYTES = 6;

  private ProfileFile() {}

  /** Replaces the file atomically. */
  public static void write(Path path, QueryProfile profile) throws IOException {
    AtomicFile.write(path, toBytes(profile));
  }

  /**
   * Reads a profile from a file.
   *
   * @throws CorruptIndexException if the file is truncated, damaged or not a profile
   * @throws org.apache.lucene.index.IndexFormatTooNewException if a later release wrote it
   */
  public static QueryProfile read(Path path) throws IOException {
    return ENVELOPE.open(Files.readAllBytes(path), path.toString(), ProfileFile::readProfile);
  }

  /** The bytes that {@link #write} stores. */
  public static byte[] toBytes(QueryProfile profile) {
    return ENVELOPE.seal(
        out -> {
          out.writeLong(profile.timeMillis());
          out.writeLong(Double.doubleToLongBits(profile.requests()));
          writeTables(out, profile.tables());
        });
  }

  /** The reverse of {@link #toBytes}. Fails as {@link #read} does. */
  public static QueryProfile fromBytes(byte[] bytes) throws IOException {
    return ENVELOPE.open(bytes, "query profile", ProfileFile::readProfile);
  }

  static String fingerprint(SortedMap<FieldKey, KeyTable> tables) {
    try {
      MessageDigest digest = StableHash.sha256();
      OutputStream sink = new DigestOutputStream(OutputStream.nullOutputStream(), digest);
      writeTables(new OutputStreamDataOutput(sink), tables);
      return HexFormat.of().formatHex(digest.digest(), 0, ID_BYTES);
    } catch (IOException e) {
      throw new AssertionError("nothing is written", e);
    }
  }

  private static void writeTables(DataOutput out, SortedMap<FieldKey, KeyTable> tables)
      throws IOException {
    out.writeVInt(tables.size());
    for (Map.Entry<FieldKey, KeyTable> entry : tables.entrySet()) {
      FieldKey field = entry.getKey();
      KeyTable table = entry.getValue();
      out.writeString(field.name());
      out.writeByte((byte) field.numDims());
      out.writeByte((byte) field.bytesPerDim());
      out.writeLong(Double.doubleToLongBits(table.totalWeight()));
      out.writeVInt(table.size());
      for (int i = 0; i < table.size(); i++) {
        BytesRef key = table.key(i);
        out.writeVInt(key.length);
        out.writeBytes(key.bytes, key.offset, key.length);
        out.writeLong(Double.doubleToLongBits(table.weight(i)));
        out.writeVInt(table.requests(i));
      }
    }
  }

  private static QueryProfile readProfile(IndexInput in) throws IOException {
    long timeMillis = in.readLong();
    double requests = readWeight(in);
    SortedMap<FieldKey, KeyTable> tables = new TreeMap<>();
    for (int fields = Envelope.readCount(in, 1); fields > 0; fields--) {
      FieldKey field = readField(in);
      check(tables.put(field, readTable(in, field)) == null, "a field is repeated", in);
    }
    return new QueryProfile(tables, requests, timeMillis);
  }

  private static FieldKey readField(IndexInput in) throws IOException {
    String name = new String(Envelope.readBytes(in), StandardCharsets.UTF_8);
    int numDims = in.readByte();
    int bytesPerDim = in.readByte();
    return numDims == 0 ? FieldKey.terms(name) : FieldKey.points(name, numDims, bytesPerDim);
  }

  private static KeyTable readTable(IndexInput in, FieldKey field) throws IOException {
    double totalWeight = readWeight(in);
    int size = Envelope.readCount(in, MIN_KEY_BYTES);
    check(size > 0, "a field has no keys", in);
    KeyTable.Appender table = new KeyTable.Appender(size);
    BytesRef previous = null;
    double known = 0;
    for (int i = 0; i < size; i++) {
      BytesRef key = new BytesRef(Envelope.readBytes(in));
      check(field.admits(key), "a key does not fit its field", in);
      check(previous == null || previous.compareTo(key) < 0, "keys are out of order", in);
      double weight = readWeight(in);
      int requests = in.readVInt();
      check(weight > 0 && requests > 0, "a key was never asked for", in);
      table.append(key, weight, requests);
      known += weight;
      previous = key;
    }
    // The two sums were added up in different orders, so allow for rounding errors.
    check(known <= totalWeight * (1 + 1e-3), "keys outweigh their field", in);
    return table.finish(totalWeight);
  }

  private static double readWeight(IndexInput in) throws IOException {
    double weight = Double.longBitsToDouble(in.readLong());
    check(weight >= 0 && weight < 1e300, "a weight is out of range", in);
    return weight;
  }

  private static void check(boolean holds, String otherwise, IndexInput in)
      throws CorruptIndexException {
    if (!holds) {
      throw new CorruptIndexException(otherwise, in);
    }
  }
}
