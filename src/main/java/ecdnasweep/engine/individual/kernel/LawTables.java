package ecdnasweep.engine.individual.kernel;

import ecdnasweep.model.SplitLaw;
import ecdnasweep.random.BinomialTable;
import ecdnasweep.random.SplitTable;
import ecdnasweep.random.SplitTable.Share;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** One table for each law of a point. The next point takes them over, with the rows that it can. */
final class LawTables {
  /** Hands out its tables in order, and the same one for the same law. */
  private static final class Stock<T> {
    private final List<T> tables = new ArrayList<>();
    private final Map<Object, T> byLaw = new HashMap<>();

    T take(Object law, Supplier<T> newTable) {
      if (!byLaw.containsKey(law) && tables.size() == byLaw.size()) {
        tables.add(newTable.get());
      }
      int next = byLaw.size();
      return byLaw.computeIfAbsent(law, absent -> tables.get(next));
    }
  }

  private final Stock<BinomialTable> binomials = new Stock<>();
  private final Map<Share, Stock<SplitTable>> splits = new EnumMap<>(Share.class);

  /** The tables handed out so far may change. */
  void reset() {
    binomials.byLaw.clear();
    splits.values().forEach(stock -> stock.byLaw.clear());
  }

  BinomialTable of(double chance) {
    BinomialTable table = binomials.take(chance, BinomialTable::new);
    table.setChance(chance);
    return table;
  }

  SplitTable of(SplitLaw law, Share share) {
    if (law.isFair() && share != Share.QUANTILE) {
      return share == Share.LARGER ? SplitTable.FAIR_LARGER : SplitTable.FAIR_FIRST;
    }
    SplitTable table =
        splits
            .computeIfAbsent(share, absent -> new Stock<>())
            .take(law, () -> new SplitTable(share));
    table.setLaw(law);
    return table;
  }
}
