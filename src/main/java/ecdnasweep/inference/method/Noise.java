package ecdnasweep.inference.method;

/**
 * What is known of a feature's noise before anything is simulated.
 *
 * @param sd of a normal error of measurement; 0 where the noise comes from the simulation
 * @param prior of that sd, counted from a model's last prior, which is 1; 0 if it is no prior
 * @param floor above 0: no feature is taken to be more exact than this, such as one that happened
 *     to be alike in all draws
 */
public record Noise(double sd, int prior, double floor) {
  boolean isStated() {
    return sd > 0 || prior > 0;
  }
}
