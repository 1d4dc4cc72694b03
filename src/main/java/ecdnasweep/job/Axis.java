package ecdnasweep.job;

import ecdnasweep.model.PointColumn.Setting;
import java.io.Serializable;
import java.util.List;

/** A key of a grid, with its distinct values. The key {@code start} is the axis of y0. */
record Axis(Setting setting, List<Term> terms, Place place) implements Serializable {}
