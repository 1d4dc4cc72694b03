package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Node;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Opens the file of a block, and tells its format by its content. */
public final class TableFile {

  private TableFile() {}

  /**
   * Gives at least one row.
   *
   * @param sheet the key that names a workbook's sheet
   * @param kind such as "the counts file"
   */
  public static Spreadsheet read(Node file, @Nullable Node sheet, int megabytes, String kind) {
    byte[] bytes = file.bytes(megabytes, kind);
    Place source = new Place(file.file().text(), 0);
    Spreadsheet fields;
    if (startsWith(bytes, 'P', 'K', 3, 4)) {
      fields = Workbook.read(bytes, source, sheet);
    } else if (startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
      throw source.fault(
          "this is an old Excel file, or one with a password. Save it as .xlsx without one, or as CSV.");
    } else if (sheet != null) {
      throw sheet.fault("needs a workbook, which %s is not. Remove it.".formatted(source.source()));
    } else {
      String text = Encoding.decode(bytes, file.place().say(kind) + " " + source.source());
      fields =
          JsonTable.begins(text) ? JsonTable.read(text, source) : DelimitedText.read(text, source);
    }
    if (fields.rows() == 0) {
      throw fields.source().fault(kind + " is empty.");
    }
    return fields;
  }

  private static boolean startsWith(byte[] bytes, int... prefix) {
    return bytes.length >= prefix.length
        && IntStream.range(0, prefix.length).allMatch(i -> bytes[i] == (byte) prefix[i]);
  }
}
