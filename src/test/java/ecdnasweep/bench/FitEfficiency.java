package ecdnasweep.bench;

final class FitEfficiency {
  static void addTo(Scoreboard board) {}
}
