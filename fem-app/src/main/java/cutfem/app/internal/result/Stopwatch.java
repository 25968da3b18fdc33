package cutfem.app.internal.result;

import java.util.LinkedHashMap;
import java.util.Map;

/** Wall time by phase, in the order in which the phases first ran. */
public final class Stopwatch {
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final long started = System.nanoTime();
  private long last = started;

  /** Gives the time since the last call to a phase. */
  public void finished(String phase) {
    long now = System.nanoTime();
    seconds.put(phase, seconds.getOrDefault(phase, 0.0) + (now - last) / 1e9);
    last = now;
  }

  /** Returns the phases, and last their total. */
  public Map<String, Double> seconds() {
    Map<String, Double> all = new LinkedHashMap<>(seconds);
    all.put("total", (last - started) / 1e9);
    return all;
  }
}
