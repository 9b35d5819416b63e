// SPDX-License-Identifier: Apache-2.0
package io.learnedcodec.columns.layout;

import java.io.IOException;
import org.apache.lucene.store.IndexOutput;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.IntsRefBuilder;

/** Writes a {@link ValueColumn}. It reads the field several times, so that it holds little heap. */
final class ValueColumnWriter {
  private final IndexedValues values;
  private final int maxDoc;
  private final IndexOutput out;
  private final IntsRefBuilder ords = new IntsRefBuilder();

  ValueColumnWriter(IndexedValues values, int maxDoc, IndexOutput out) {
    this.values = values;
    this.maxDoc = maxDoc;
    this.out = out;
  }

  void write() throws IOException {
    RowShape shape = chooseShape();
    writeRows(shape);
    int listsStart = position();
    if (shape.overflows()) {
      writeLists(shape);
    }
    int valuesStart = position();
    for (int ord = 0; ord < values.valueCount(); ord++) {
      BytesRef value = values.lookupOrd(ord);
      out.writeBytes(value.bytes, value.offset, value.length);
    }
    int dictionaryStart = position();
    writeDictionary();

    out.writeInt(values.valueCount());
    out.writeInt(shape.bits());
    out.writeInt(shape.slots());
    out.writeInt(shape.bytes());
    out.writeInt(shape.overflows() ? 1 : 0);
    out.writeInt(listsStart);
    out.writeInt(valuesStart);
    out.writeInt(dictionaryStart);
  }

  private int position() {
    return Math.toIntExact(out.getFilePointer());
  }

  private RowShape chooseShape() throws IOException {
    int[] docsByLength = new int[RowShape.MAX_SLOTS + 2];
    long totalValues = 0;
    for (int doc = 0; doc < maxDoc; doc++) {
      values.read(doc, ords);
      docsByLength[Math.min(ords.length(), docsByLength.length - 1)]++;
      totalValues += ords.length();
    }
    return RowShape.fastest(values.valueCount(), docsByLength, maxDoc, totalValues);
  }

  private void writeRows(RowShape shape) throws IOException {
    long listPosition = 0;
    for (int doc = 0; doc < maxDoc; doc++) {
      values.read(doc, ords);
      long row;
      if (ords.length() == 0) {
        row = shape.padding(1, doc) | doc % OrdCounter.SPREAD;
      } else if (ords.length() > shape.slots()) {
        row = shape.overflowFlag() | listPosition;
        listPosition += (ords.length() + 1L) * shape.codeBytes();
      } else {
        row = shape.padding(ords.length(), doc);
        for (int slot = 0; slot < ords.length(); slot++) {
          row |= (long) code(slot) << (slot * shape.bits());
        }
      }
      writeLowBytes(row, shape.bytes());
    }
  }

  private void writeLists(RowShape shape) throws IOException {
    for (int doc = 0; doc < maxDoc; doc++) {
      values.read(doc, ords);
      if (ords.length() > shape.slots()) {
        writeLowBytes(ords.length(), shape.codeBytes());
        for (int i = 0; i < ords.length(); i++) {
          writeLowBytes(code(i), shape.codeBytes());
        }
      }
    }
  }

  private int code(int index) {
    return ords.intAt(index) + OrdCounter.FIRST_VALUE;
  }

  private void writeDictionary() throws IOException {
    int start = 0;
    for (int ord = 0; ord < values.valueCount(); ord++) {
      BytesRef value = values.lookupOrd(ord);
      out.writeInt(start);
      out.writeInt(FieldValues.hash(value));
      start += value.length;
    }
    out.writeInt(start);
  }

  private void writeLowBytes(long number, int bytes) throws IOException {
    for (int i = 0; i < bytes; i++) {
      out.writeByte((byte) (number >>> (i * Byte.SIZE)));
    }
  }
}
