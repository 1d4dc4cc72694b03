package ecdnasweep.paper;

/** Goes once nothing names it. */
public final class PaperCurves {}
