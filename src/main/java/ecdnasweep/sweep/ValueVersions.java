package ecdnasweep.sweep;

/** The versions of the values that a seed gives, which run.json holds as {@code stream_version}. */
public final class ValueVersions {
  /** That release had only the individual engine, which still gives its values. */
  public static final int FIRST_RELEASE = 2;

  /** One ahead of the streams' own: choosing the engine changed values, and no stream. */
  public static final int CURRENT = ecdnasweep.exec.Work.STREAM_VERSION;

  private ValueVersions() {}
}
