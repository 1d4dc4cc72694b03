package ecdnasweep.input.job;

import ecdnasweep.model.ParameterKind;
import ecdnasweep.model.PointColumn;
import ecdnasweep.model.PointColumn.Setting;
import java.util.List;

/**
 * The grid of one culture under one model.
 *
 * @param columns those of the grid
 * @param own the ones among them that the culture's blocks set
 */
record CultureGrid(
    String culture, GridReader grid, List<PointColumn> columns, List<PointColumn> own) {

  /** The layers set this culture apart from the others. */
  static CultureGrid of(String culture, List<GridLayer> layers, GridReader grid) {
    List<PointColumn> columns = grid.columns();
    return new CultureGrid(
        culture,
        grid,
        columns,
        columns.stream()
            .filter(column -> layers.stream().anyMatch(layer -> layer.sets(column)))
            .toList());
  }

  /** A name as part of that of a column. */
  static String column(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}]+", "_");
  }

  /** What the culture sets itself has its name in front, as in {@code drug_d_y}. */
  String nameOf(PointColumn column) {
    return sets(column) ? column(culture) + "_" + column.name() : column.name();
  }

  boolean sets(PointColumn column) {
    return own.contains(column);
  }

  /** Without the founder's copies where the culture starts from a population of its own. */
  List<PointColumn> ownColumns() {
    boolean population = columns.contains(new PointColumn.StartName());
    return own.stream()
        .filter(
            column ->
                !(population
                    && column instanceof Setting setting
                    && setting.parameter().kind() == ParameterKind.FOUNDER))
        .toList();
  }
}
