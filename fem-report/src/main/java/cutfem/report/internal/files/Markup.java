package cutfem.report.internal.files;

/** Users' text in XML and HTML. */
public final class Markup {
  private Markup() {}

  /** Returns the text as the content of an element or of a quoted attribute. */
  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ("&<>\"'".indexOf(c) >= 0) {
        escaped.append("&#").append((int) c).append(';');
      } else {
        escaped.append((Character.isISOControl(c) && c != '\n') || c >= 0xfffe ? '?' : c);
      }
    }
    return escaped.toString();
  }
}
