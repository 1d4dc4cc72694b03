package ecdnasweep.input.table;

import ecdnasweep.input.hocon.Location;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.text.Encoding;
import ecdnasweep.text.Place;
import org.dhatim.fastexcel.reader.ReadableWorkbook;

/** Opens the file of a block, and tells its format by its content. */
public final class TableFile {
  private TableFile() {}

  /**
   * Gives at least one row.
   *
   * @param keys the block with {@code file}, and perhaps {@code sheet}
   * @param kind such as "the counts file"
   */
  public static Spreadsheet read(Node keys, Location file, int megabytes, String kind) {
    byte[] bytes = keys.get("file").bytes(file, megabytes, kind);
    Place source = new Place(file.text(), 0);
    Spreadsheet fields;
    if (bytes.length >= Long.BYTES && ReadableWorkbook.isOOXMLZipHeader(bytes)) {
      fields = Workbook.read(bytes, source, keys.find("sheet"));
    } else if (bytes.length >= Long.BYTES && ReadableWorkbook.isOLE2Header(bytes)) {
      throw source.fault(
          "this is an old Excel file, or one with a password. Save it as .xlsx without one, or as CSV.");
    } else if (keys.has("sheet")) {
      throw keys.get("sheet")
          .fault("needs a workbook, which " + file.text() + " is not. Remove it.");
    } else {
      String text = Encoding.decode(bytes, keys.get("file").place().say(kind) + " " + file.text());
      int json = JsonTable.start(text);
      fields = json < 0 ? DelimitedText.read(text, source) : JsonTable.read(text, json, source);
    }
    if (fields.rows() == 0) {
      throw fields.source().fault(kind + " is empty.");
    }
    if (keys.has("decimal")) {
      if (!keys.get("decimal").text().matches("[.,]")) {
        throw keys.get("decimal").mustBe("\".\" or \",\"", "");
      }
      fields.decimal = keys.get("decimal").text().charAt(0);
    }
    return fields;
  }
}
