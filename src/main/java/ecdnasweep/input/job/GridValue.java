package ecdnasweep.input.job;

import ecdnasweep.design.Term;
import ecdnasweep.input.hocon.Node;
import java.util.Collection;
import java.util.List;

/**
 * What one key of a grid is given. See {@link ecdnasweep.design.Axis} for its terms.
 *
 * @param resolved as the resolved job writes it
 */
record GridValue(Node node, List<Term> terms, boolean byRow, Object resolved) {
  static GridValue of(Node node, Collection<Term> terms, Collection<Object> written) {
    Object resolved = written.size() == 1 ? written.iterator().next() : List.copyOf(written);
    return new GridValue(node, List.copyOf(terms), false, resolved);
  }
}
