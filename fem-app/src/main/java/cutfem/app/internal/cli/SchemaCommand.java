package cutfem.app.internal.cli;

import cutfem.app.internal.input.CaseSchema;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import picocli.CommandLine.Command;

@Command(name = "schema", description = "Print the JSON Schema of a case, for editors.")
final class SchemaCommand implements Action {
  @Override
  public int run(Session session, Terminal terminal) {
    terminal.print(new CaseSchema(session.plugins()).schema().document());
    return ExitStatus.DONE;
  }
}
