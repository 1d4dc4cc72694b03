package ecdnasweep.design;

import ecdnasweep.model.PointColumn.Setting;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The value of one key in each row of a design. */
public final class DesignColumn implements Serializable {
  private static final long serialVersionUID = 1;

  private final Setting setting;
  private final double[] numbers;

  /** Only a column with ties or rules needs an object for each row. */
  private final Term @Nullable [] terms;

  public DesignColumn(Setting setting, double[] numbers) {
    this.setting = setting;
    this.numbers = numbers;
    this.terms = null;
  }

  public DesignColumn(Setting setting, List<Term> terms) {
    this.setting = setting;
    this.numbers = new double[0];
    this.terms = terms.toArray(Term[]::new);
  }

  public Setting setting() {
    return setting;
  }

  public int size() {
    return terms == null ? numbers.length : terms.length;
  }

  /** None if it has only numbers. */
  Stream<Term> terms() {
    return terms == null ? Stream.empty() : Stream.of(terms);
  }

  Term term(int row) {
    return terms == null ? new Term.Constant(numbers[row]) : terms[row];
  }
}
