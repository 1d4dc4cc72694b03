package ecdnasweep.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import ecdnasweep.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/** A whole command line as one plain word, which no cluster manager's quoting can bend. */
final class PackedArguments {
  private static final String PREFIX = "packed:";

  private PackedArguments() {}

  static String pack(List<String> arguments) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    new ObjectMapper().writeValue(new GZIPOutputStream(bytes), arguments);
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
      return new ObjectMapper().readValue(plain, String[].class);
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInputException("The packed command was cut short or changed on its way.", e);
    }
  }
}
