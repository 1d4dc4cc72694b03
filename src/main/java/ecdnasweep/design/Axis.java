package ecdnasweep.design;

import ecdnasweep.model.PointColumn.Setting;
import ecdnasweep.text.Place;
import java.io.Serializable;
import java.util.List;

/**
 * A key of a grid, with its distinct values. The key {@code start} is the axis of the first type's
 * founder copies.
 */
public record Axis(Setting setting, List<Term> terms, Place place) implements Serializable {}
