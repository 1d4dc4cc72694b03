package ecdnasweep.engine.individual.general;

import ecdnasweep.random.BinomialTable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One binomial table for each chance of a point. The next point takes over their memory. */
final class ChanceTables {
  /** For all that the quick {@link GeneralLoop} looks up, so that it need not check. */
  private static final int ROWS = 2 * (Lanes.SIX.most() + 1);

  private final List<BinomialTable> tables = new ArrayList<>();
  private final Map<Double, BinomialTable> byChance = new HashMap<>();

  /** The tables handed out so far may change. */
  void reset() {
    byChance.clear();
  }

  BinomialTable of(double chance) {
    BinomialTable table = byChance.get(chance);
    if (table == null) {
      if (tables.size() == byChance.size()) {
        tables.add(new BinomialTable(ROWS));
      }
      table = tables.get(byChance.size());
      table.setChance(chance);
      byChance.put(chance, table);
    }
    return table;
  }
}
