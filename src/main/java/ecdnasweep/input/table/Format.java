package ecdnasweep.input.table;

/** What the fields of a table came from. */
public enum Format {
  TABS("text with tabs", '\t'),
  SEMICOLONS("text with semicolons", ';'),
  BARS("text with bars", '|'),
  COMMAS("text with commas", ','),
  SPACES("text with spaces", ' '),
  ONE_COLUMN("one column of text", '\0'),
  WORKBOOK("a workbook", '\0'),
  JSON("JSON", '\0'),
  JSON_HISTOGRAM("JSON from copies to cells", '\0'),
  DATA_FRAME("a DataFrame", '\0');

  public final String words;
  final char separator;

  Format(String words, char separator) {
    this.words = words;
    this.separator = separator;
  }
}
