package ecdnasweep.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Standard output that remembers a failed write. {@code System.out} would hide a full disk. */
final class StandardOutput extends OutputStream {
  private final OutputStream out = new FileOutputStream(FileDescriptor.out);
  private @Nullable IOException fault;

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      fault = e;
      throw e;
    }
  }

  /** Why output was lost. A reader that has seen enough, as {@code head} does, is no fault. */
  Optional<String> fault() {
    return Optional.ofNullable(fault)
        .map(IOException::getMessage)
        .filter(message -> !message.equals("Broken pipe"));
  }
}
