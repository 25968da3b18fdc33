package cutfem.report.internal.html;

import cutfem.report.internal.files.Markup;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;

/**
 * A self-contained page, which may run one script of ours and no other. Text from a case enters it
 * only through {@link Markup#escape}.
 */
final class Html {
  private static final String STYLE =
      """
      body{font:15px/1.5 system-ui,'Segoe UI',Helvetica,Arial,sans-serif;color:#1d2733;background:#fff;max-width:1400px;margin:0 auto;padding:28px 32px}
      h1{font-size:28px;margin:0;overflow-wrap:anywhere}
      h2{font-size:19px;margin:34px 0 10px;padding-bottom:5px;border-bottom:1px solid #dbe1e8}
      h3{font-size:16px;margin:18px 0 4px}
      .lead,figcaption small{color:#5b6876;font-weight:400}.lead{margin:2px 0 18px}
      .checks{color:#5b6876;font-size:13px}.cards{display:flex;flex-wrap:wrap;gap:10px}
      .cards div{background:#f2f5f8;border-radius:8px;padding:9px 16px}
      .cards span{display:block;color:#5b6876;font-size:13px}
      .grid{display:grid;grid-template-columns:repeat(auto-fill,minmax(min(380px,100%),1fr));gap:16px 22px;align-items:start}
      .wide{grid-template-columns:repeat(auto-fill,minmax(min(560px,100%),1fr))}
      figure{margin:0;break-inside:avoid}figcaption{font-weight:600}
      svg{width:100%;height:auto;display:block}canvas{cursor:grab;touch-action:none}
      .scroll{overflow-x:auto}table{border-collapse:collapse;font-variant-numeric:tabular-nums;font-size:14px}
      th,td{padding:3px 11px;text-align:right;border-bottom:1px solid #e6eaef;white-space:nowrap}
      th{border-bottom:2px solid #9aa6b2}.left{text-align:left}.failed{color:#b3261e;white-space:normal}
      .legend{display:flex;flex-wrap:wrap;gap:2px 20px;font-size:14px;margin:6px 0}
      .legend i{display:inline-block;width:22px;height:9px;margin-right:6px;border-radius:2px}
      pre{background:#f2f5f8;border-radius:8px;padding:14px;overflow-x:auto;font-size:13px}
      """;

  private final StringBuilder body = new StringBuilder();
  private final String title;
  private String scriptPolicy = "";

  Html(String title, String lead) {
    this.title = Markup.escape(title);
    body.append("<h1>" + this.title + "</h1><p class=\"lead\">" + Markup.escape(lead) + "</p>\n");
  }

  static String figure(String title, String note, String markup) {
    return "<figure><figcaption>"
        + Markup.escape(title)
        + " <small>"
        + Markup.escape(note)
        + "</small></figcaption>"
        + markup
        + "</figure>\n";
  }

  /** Takes colours by label. */
  static String legend(Map<String, String> colours) {
    StringBuilder legend = new StringBuilder("<div class=\"legend\">");
    colours.forEach(
        (label, colour) ->
            legend.append(
                "<span><i style=\"background:"
                    + colour
                    + "\"></i>"
                    + Markup.escape(label)
                    + "</span>"));
    return legend + "</div>";
  }

  /**
   * The first line is the heading, and the first columns are text. A short line's last cell spans.
   */
  static String table(List<List<String>> lines, int textColumns) {
    StringBuilder table = new StringBuilder("<div class=\"scroll\"><table>");
    for (int i = 0; i < lines.size(); i++) {
      List<String> line = lines.get(i);
      table.append("<tr>");
      for (int column = 0; column < line.size(); column++) {
        int span = column + 1 < line.size() ? 1 : lines.get(0).size() - column;
        table
            .append(i == 0 ? "<th" : "<td")
            .append(
                span > 1
                    ? " class=\"left failed\" colspan=\"" + span + "\">"
                    : column < textColumns ? " class=\"left\">" : ">")
            .append(Markup.escape(line.get(column)))
            .append(i == 0 ? "</th>" : "</td>");
      }
      table.append("</tr>\n");
    }
    return table + "</table></div>";
  }

  Html heading(int level, String text) {
    return add("<h" + level + ">" + Markup.escape(text) + "</h" + level + ">");
  }

  Html grid(boolean wide, List<String> figures) {
    return add(
        "<div class=\"grid" + (wide ? " wide" : "") + "\">" + String.join("", figures) + "</div>");
  }

  Html source(String yaml) {
    int longest = 100_000;
    return add(
        "<pre>"
            + Markup.escape(
                yaml.length() > longest ? yaml.substring(0, longest) + "\n# ... and more" : yaml)
            + "</pre>");
  }

  /** Adds a script, after JSON for it that holds no markup. The page stays well-formed XML. */
  Html script(String id, String json, String code) {
    String text = "//<![CDATA[\n" + code + "//]]>";
    try {
      scriptPolicy =
          ";script-src 'sha256-"
              + Base64.getEncoder()
                  .encodeToString(
                      MessageDigest.getInstance("SHA-256")
                          .digest(text.getBytes(StandardCharsets.UTF_8)))
              + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    return add(
        "<script type=\"application/json\" id=\""
            + id
            + "\">"
            + json
            + "</script><script>"
            + text
            + "</script>");
  }

  Html add(String markup) {
    body.append(markup).append('\n');
    return this;
  }

  String page() {
    return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"/>"
        + "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"/>"
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';img-src data:;style-src 'unsafe-inline'"
        + scriptPolicy
        + "\"/>"
        + "<title>"
        + title
        + "</title><style>\n"
        + STYLE
        + "</style></head><body>\n"
        + body
        + "</body></html>\n";
  }
}
