package ecdnasweep.input.counts;

import ecdnasweep.input.table.LabelShape;
import java.text.Normalizer;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Labels that spreadsheets and statistics programs give to their summary rows. */
final class SummaryWords {
  /** No cell is called so. */
  private static final Set<String> CERTAIN =
      words(
          """
          total totals grandtotal subtotal subtotals sum mean average avg median sd stdev stddev
          stddeviation standarddeviation stderror stderr standarderror stderrorofmean variance
          summe gesamtsumme zwischensumme gesamt gesamtergebnis insgesamt mittelwert durchschnitt standardabweichung
          somme moyenne mediane ecarttype totalgeneral suma promedio mediana totale somma soma
          totaal gemiddelde summa medel medelvärde gennemsnit gjennomsnitt razem średnia součet průměr
          összesen átlag toplam ortalama итого всего сумма среднее
          合计 总计 合計 総計 平均 平均值 平均値 합계 평균
          """);

  /** These could also be part of a cell's name, or a group's. */
  private static final Set<String> LIKELY =
      words(
          """
          n count min max minimum maximum range se sem std var cv ci iqr mode percentile quartile
          deviation error values anzahl stabw media som nombre effectif
          """);

  private static final int LONGEST = 40;

  private SummaryWords() {}

  static boolean isCertain(String label) {
    return label.length() <= LONGEST
        && !LabelShape.hasDigit(label)
        && CERTAIN.contains(letters(label));
  }

  /** Whether any word of the label is one of a summary, as in "Total (day 7)" or "95% CI". */
  static boolean isLikely(String label) {
    return label.matches("(25|50|75) ?%|Q[13]")
        || Stream.of(label.split("[^\\p{L}\\p{M}.]+"))
            .map(SummaryWords::letters)
            .anyMatch(word -> CERTAIN.contains(word) || LIKELY.contains(word));
  }

  private static Set<String> words(String text) {
    return Stream.of(text.strip().split("\\s+"))
        .map(SummaryWords::letters)
        .collect(Collectors.toSet());
  }

  /** In lower case, without accents, spaces and marks. */
  private static String letters(String label) {
    StringBuilder letters = new StringBuilder();
    String plain = Normalizer.normalize(label, Normalizer.Form.NFKD);
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (Character.isLetter(c)) {
        letters.append(Character.toLowerCase(c));
      }
    }
    return letters.toString();
  }
}
