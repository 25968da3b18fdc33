package cutfem.app.internal.util;

/** Receives a matrix entry by entry; repeated entries add up. */
public interface MatrixSink {
  void add(int row, int column, double value);
}
