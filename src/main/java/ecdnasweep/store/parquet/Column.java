package ecdnasweep.store.parquet;

import ecdnasweep.model.ValueType;
import java.io.Serializable;

/** A column of a table. Any value may be null. */
public record Column(String name, ValueType type) implements Serializable {}
