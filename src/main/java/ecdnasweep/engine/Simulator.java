package ecdnasweep.engine;

import ecdnasweep.model.Point;
import ecdnasweep.model.Recording;
import ecdnasweep.population.Detection;
import ecdnasweep.random.Streams;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs realisations on one engine, one after another on one thread. A realisation depends only on
 * the engine's kind, its point, its recording and its streams.
 */
public final class Simulator {
  private final Engine engine;
  private final Recording recording;
  private final Detection detection = new Detection();
  private @Nullable Founders founders;
  private @Nullable Realisation current;

  public Simulator(Engine engine, Recording recording) {
    this.engine = engine;
    this.recording = recording;
  }

  /** Sets the point of the realisations that follow. */
  public void use(Point point) {
    founders = new Founders(point);
    engine.use(point);
  }

  /**
   * Runs one realisation to its end.
   *
   * @throws LimitException if it outgrows the {@link Limits}
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Ending run(Streams streams, SnapshotObserver observer) {
    engine.start(Objects.requireNonNull(founders, "no point is in use"), streams.events());
    current = new Realisation(engine, founders.point, recording, streams, detection);
    return current.run(observer);
  }

  /** The realisation under way, for an observer that needs more than it is given. */
  public Realisation current() {
    return Objects.requireNonNull(current, "no realisation has begun");
  }
}
