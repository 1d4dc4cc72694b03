package ecdnasweep.job;

/** How a fit chooses its draws. */
public enum FitMethod {
  /** All from the priors. */
  REJECTION,
  /** In rounds, each near the best draws of those before it. */
  SMC
}
