package ecdnasweep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A whole command line as one plain word, which no cluster manager's quoting can bend. */
final class PackedArguments {
  private static final String PREFIX = "packed:";

  private PackedArguments() {}

  static String pack(List<String> arguments) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(new GZIPOutputStream(bytes))) {
      out.writeInt(arguments.size());
      for (String argument : arguments) {
        byte[] text = argument.getBytes(UTF_8);
        out.writeInt(text.length);
        out.write(text);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
  }

  /** Arguments that are not packed come back as they are. */
  static String[] unpack(String... arguments) {
    if (arguments.length != 1 || !arguments[0].startsWith(PREFIX)) {
      return arguments;
    }
    try {
      byte[] bytes = Base64.getUrlDecoder().decode(arguments[0].substring(PREFIX.length()));
      // Reading to the end first has gzip check its sum.
      byte[] plain = new GZIPInputStream(new ByteArrayInputStream(bytes)).readAllBytes();
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(plain));
      List<String> unpacked = new ArrayList<>();
      for (int left = in.readInt(); left > 0; left--) {
        unpacked.add(new String(in.readNBytes(in.readInt()), UTF_8));
      }
      return unpacked.toArray(String[]::new);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("The packed command was cut short or changed on its way.", e);
    }
  }
}
