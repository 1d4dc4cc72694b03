package ecdnasweep.input.table;

import ecdnasweep.text.Words;
import java.util.Locale;
import java.util.regex.Pattern;

/** Compares labels by their form, in any language: c1 is like c27, and unlike Total. */
public final class LabelForms {
  private static final Pattern DIGITS = Pattern.compile("\\p{Nd}+");
  private static final Pattern NAMES_A_CELL =
      Pattern.compile(
          "(cell|zelle|cellule|nucleus|metaphase|barcode)[_.]?(id|no\\.?|nr\\.?|name|number|#)?|id|parent.*");

  private LabelForms() {}

  public static boolean hasDigit(String label) {
    return DIGITS.matcher(label).find();
  }

  /** The label without its digits, which all of one series share. */
  public static String stem(String label) {
    return DIGITS.matcher(label).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** Whether the heading says that its column tells one cell from another. */
  public static boolean namesCells(String heading) {
    return NAMES_A_CELL.matcher(Words.fold(heading)).matches();
  }
}
