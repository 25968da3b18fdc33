package cutfem.darcy.internal.algebra;

/** Receives a matrix entry by entry; repeated entries add up. */
public interface MatrixSink {
  void add(int row, int column, double value);
}
