package ecdnasweep.model;

import java.io.Serializable;

/** Each time the culture reaches {@code atCells}, a random {@code keep} cells go on. */
public record Passage(int atCells, int keep) implements Serializable {}
