package ecdnasweep.input.job;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import java.util.List;

/**
 * The grid of one culture under one model.
 *
 * @param own the blocks that set this culture apart from the others
 */
record CultureGrid(String culture, List<GridLayer> own, GridReader grid) {

  /** What the culture sets itself has its name in front, as in {@code drug_d_y}. */
  String nameOf(PointColumn column) {
    return sets(column) ? culture + "_" + column.name() : column.name();
  }

  boolean sets(PointColumn column) {
    return own.stream().anyMatch(layer -> layer.sets(column));
  }

  /** Without the founder's copies where the culture starts from a population of its own. */
  List<PointColumn> ownColumns() {
    boolean population = grid.columns().contains(new PointColumn.StartName());
    return grid.columns().stream()
        .filter(this::sets)
        .filter(
            column ->
                !(population
                    && column instanceof Setting setting
                    && setting.parameter().kind() == ParameterKind.FOUNDER))
        .toList();
  }
}
