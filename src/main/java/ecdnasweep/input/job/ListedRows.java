package ecdnasweep.input.job;

import ecdnasweep.design.Axis;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import ecdnasweep.input.table.FieldKind;
import ecdnasweep.model.Setting;
import ecdnasweep.model.ValueType;
import ecdnasweep.text.Numbers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * A key's value in each row of a design, as in {@code s_y { rows = "1.5 2 2.5" }}. A file of points
 * resolves to this form. Many values share one text, since the HOCON parser takes hundreds of bytes
 * for each item of a list. A text that begins with = is one value, which may hold spaces.
 */
final class ListedRows {
  static final String KEY = "rows";

  private static final String WHOLE = "=";
  private static final int IN_ONE_TEXT = 10;

  private final Setting setting;
  private final List<Term> terms = new ArrayList<>();
  private final Map<String, GridValue> words = new HashMap<>();
  private final List<String> texts = new ArrayList<>();
  private int room;

  ListedRows(Setting setting) {
    this.setting = setting;
  }

  static GridValue read(Node block, Setting setting) {
    block.allow(List.of(KEY));
    ListedRows rows = new ListedRows(setting);
    for (Node item : block.get(KEY).items()) {
      String text = item.text();
      for (String value :
          text.startsWith(WHOLE) ? List.of(text.substring(1)) : List.of(text.split("\\s+"))) {
        rows.add(value, block::replacedBy);
      }
    }
    if (rows.terms.isEmpty()) {
      throw block.get(KEY).mustBe("a list of values", "");
    }
    return rows.toValue(block);
  }

  /** What is not a plain number in its range is read once, as if typed in that node's place. */
  void add(String value, Function<String, Node> asNode) {
    boolean plain = setting.type() != ValueType.TEXT && FieldKind.isPlain(value);
    double number = plain ? Double.parseDouble(value) : Double.NaN;
    if (setting.parameter().range().contains(number)) {
      terms.add(new Term.Constant(number));
      pack(Numbers.exact(number));
    } else {
      GridValue word =
          words.computeIfAbsent(value, own -> AxisReader.read(asNode.apply(own), setting));
      terms.add(word.terms().get(0));
      pack(word.resolved() instanceof Double other ? Numbers.exact(other) : "" + word.resolved());
    }
  }

  private void pack(String value) {
    if (value.chars().anyMatch(Character::isWhitespace) || value.startsWith(WHOLE)) {
      texts.add(WHOLE + value);
      room = 0;
    } else if (room > 0) {
      texts.set(texts.size() - 1, texts.get(texts.size() - 1) + " " + value);
      room--;
    } else {
      texts.add(value);
      room = IN_ONE_TEXT - 1;
    }
  }

  GridValue toValue(Node node) {
    List<Term> column = terms;
    if (terms.stream().allMatch(Term.Constant.class::isInstance)) {
      column =
          new Axis.Constants(
              terms.stream().mapToDouble(own -> ((Term.Constant) own).value()).toArray());
    }
    return new GridValue(node, column, true, Map.of(KEY, texts));
  }
}
