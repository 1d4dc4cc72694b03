package ecdnasweep.text;

import ecdnasweep.model.BadInputException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;

/** Turns a file, as an editor or a spreadsheet saved it, into plain text. */
public final class Encoding {
  private Encoding() {}

  /** Decodes UTF-8, UTF-16 or Windows-1252; {@code named} begins a message about the file. */
  public static String decode(byte[] bytes, String named) {
    if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw new BadInputException(
          named + " is an Excel, Word or zip file. Save it as plain text or CSV.");
    }
    if (startsWith(bytes, 0x1F, 0x8B)) {
      throw new BadInputException(named + " is compressed. Unpack it with gunzip.");
    }
    if (isPlainAscii(bytes) && !startsWith(bytes, '{', '\\')) {
      return new String(bytes, StandardCharsets.ISO_8859_1).replace("\r\n", "\n");
    }
    String text = characters(bytes);
    if (text.indexOf('\0') >= 0 || text.startsWith("{\\rtf")) {
      throw new BadInputException(named + " is not plain text. Save it as plain text, in UTF-8.");
    }
    return clean(text);
  }

  /** Leaves one kind of line end and of space, and nothing invisible. */
  public static String clean(String text) {
    StringBuilder clean = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= ' ' && c <= '~') {
        clean.append(c);
      } else if (c == '\r') {
        if (!text.startsWith("\n", i + 1) && !text.startsWith("\r\n", i + 1)) {
          clean.append('\n');
        }
      } else if (c == '\n' || c == '\t') {
        clean.append(c);
      } else if (Character.isSpaceChar(c) || Character.isISOControl(c)) {
        clean.append(' ');
      } else if (Character.getType(c) != Character.FORMAT) {
        clean.append(c);
      }
    }
    return clean.toString();
  }

  /** Accents as one character each, as most systems but macOS write them. */
  static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** Such text, which large files mostly are, has nothing to clean but Windows' line ends. */
  private static boolean isPlainAscii(byte[] bytes) {
    for (int i = 0; i < bytes.length; i++) {
      byte b = bytes[i];
      boolean lineEnd = b == '\n' || (b == '\r' && i + 1 < bytes.length && bytes[i + 1] == '\n');
      if ((b < ' ' || b > '~') && b != '\t' && !lineEnd) {
        return false;
      }
    }
    return true;
  }

  private static String characters(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return new String(bytes, Charset.forName("UTF-32LE"));
    }
    if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, 0xFE, 0xFF)) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    if (bytes.length >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
      return new String(
          bytes, bytes[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= bytes.length || bytes[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
