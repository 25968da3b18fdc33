package cutfem.app.internal.cli;

import cutfem.api.plugin.Plugin;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.OptionText;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.run.ExitStatus;
import cutfem.app.internal.run.Session;
import java.util.StringJoiner;
import picocli.CommandLine.Command;

@Command(name = "plugins", description = "List each extension point's plugins and their options.")
final class PluginsCommand implements Action {
  @Override
  public int run(Session session, Terminal terminal) {
    StringJoiner sections = new StringJoiner("\n");
    for (ExtensionPoint<?> point : ExtensionPoint.ALL) {
      StringBuilder text = new StringBuilder(point.name() + " (" + point.key() + ")\n");
      for (Plugin<?> plugin : session.plugins().all(point)) {
        text.append(
            "  "
                + plugin.name()
                + ": "
                + plugin.description()
                + " ["
                + PluginRegistry.source(plugin).getFileName()
                + "]\n");
        text.append(OptionText.lines(plugin.options(), "    "));
      }
      sections.add(text);
    }
    terminal.print(sections.toString());
    return ExitStatus.DONE;
  }
}
