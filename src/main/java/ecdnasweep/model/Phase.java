package ecdnasweep.model;

import java.io.Serializable;

/**
 * New rates from a size or time on. Phases begin in order: one begins as soon as the one before it
 * has begun and the size or time is at least {@code at}.
 */
public record Phase(Clock clock, double at, Rates rates) implements Serializable {}
