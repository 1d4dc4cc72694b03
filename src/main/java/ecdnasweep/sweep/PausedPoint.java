package ecdnasweep.sweep;

import ecdnasweep.sweep.StoppingRule.Outlook;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * What a task leaves of a point that it has not finished. Its summary is empty if the task added
 * nothing.
 */
@SuppressWarnings("ArrayRecordComponent") // It is only written and read, never compared.
record PausedPoint(int done, Outlook outlook, byte[] summary) {
  byte[] toBytes() {
    return ByteBuffer.allocate(3 * Integer.BYTES + summary.length)
        .putInt(done)
        .putInt(outlook.next())
        .putInt(outlook.expected())
        .put(summary)
        .array();
  }

  static PausedPoint of(byte[] content) {
    ByteBuffer bytes = ByteBuffer.wrap(content);
    return new PausedPoint(
        bytes.getInt(),
        new Outlook(false, bytes.getInt(), bytes.getInt()),
        Arrays.copyOfRange(content, bytes.position(), content.length));
  }
}
