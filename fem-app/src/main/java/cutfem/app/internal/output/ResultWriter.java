package cutfem.app.internal.output;

/** Adds some of a run's result files, if the case asks for them. */
public interface ResultWriter {
  void addTo(ResultFolder files);
}
