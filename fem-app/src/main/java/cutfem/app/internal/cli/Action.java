package cutfem.app.internal.cli;

import cutfem.app.internal.run.Session;

/** A subcommand. */
interface Action {
  /** Returns the exit status. */
  int run(Session session, Terminal terminal);
}
