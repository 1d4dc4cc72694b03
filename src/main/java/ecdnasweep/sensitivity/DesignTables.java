package ecdnasweep.sensitivity;

/** Moved to SweepTables. */
public final class DesignTables {
  public static final String DESIGN = "design";
  public static final String SENSITIVITY = "sensitivity";

  private DesignTables() {}
}
