package ecdnasweep.input.job;

import ecdnasweep.design.DesignColumn;
import ecdnasweep.design.Prior;
import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one key of a grid is given: terms that are crossed with those of the other keys, a prior, or
 * a value for each row of a list of points.
 *
 * @param resolved as the resolved job writes it
 */
record GridValue(
    Node node,
    List<Term> terms,
    @Nullable Prior prior,
    @Nullable DesignColumn rows,
    Object resolved) {

  static GridValue of(Node node, Collection<Term> terms, List<Object> written) {
    Object resolved = written.size() == 1 ? written.get(0) : written;
    return new GridValue(node, List.copyOf(terms), null, null, resolved);
  }

  /** Whether it is that of the key {@code start}. */
  boolean isStart() {
    return !terms.isEmpty() && terms.get(0) instanceof Term.Origin;
  }
}
