package ecdnasweep.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import ecdnasweep.model.BadInputException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.regex.Pattern;

/** Turns a file, as an editor or a spreadsheet saved it, into plain text. */
public final class Encoding {
  private static final Pattern ODD_SPACE = Pattern.compile("[\\p{Z}\\p{Cc}&&[^ \t\n]]");

  /** Such as a byte-order mark. */
  private static final Pattern INVISIBLE = Pattern.compile("\\p{Cf}");

  private Encoding() {}

  /** Decodes UTF-8, UTF-16 or Windows-1252; {@code named} begins a message about the file. */
  public static String decode(byte[] bytes, String named) {
    String text = new String(bytes, charset(bytes));
    if (text.indexOf('\0') >= 0 || text.startsWith("{\\rtf")) {
      throw new BadInputException(
          named
              + " is not plain text. Unpack a compressed file, and save any other as plain text.");
    }
    return clean(text);
  }

  /** Leaves one kind of line end and of space, and nothing invisible. */
  public static String clean(String text) {
    if (text.chars().allMatch(c -> c >= ' ' ? c <= '~' : c == '\n' || c == '\t')) {
      return text;
    }
    String lines = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    return INVISIBLE.matcher(ODD_SPACE.matcher(lines).replaceAll(" ")).replaceAll("");
  }

  /** The bytes decide among these three. Detectors guess among dozens, and fail on short files. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length > 1 && (bytes[0] == (byte) 0xFE || bytes[0] == 0)) {
      return UTF_16BE;
    }
    if (bytes.length > 1 && (bytes[0] == (byte) 0xFF || bytes[1] == 0)) {
      return UTF_16LE;
    }
    boolean wellFormed = Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
    return wellFormed ? UTF_8 : Charset.forName("windows-1252");
  }
}
