package cutfem.app.internal.util;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON value to write. */
public sealed interface Json {
  void write(JsonGenerator out) throws IOException;

  /** Returns the value as an indented document. */
  default String document() {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text)) {
      write(out.useDefaultPrettyPrinter());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  static Items numbers(double[] values) {
    return new Items(Arrays.stream(values).<Json>mapToObj(Real::new).toList());
  }

  static Items texts(List<String> values) {
    return new Items(values.stream().<Json>map(Text::new).toList());
  }

  /** A number; null if it is not finite. */
  record Real(double value) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      if (Double.isFinite(value)) {
        out.writeNumber(value);
      } else {
        out.writeNull();
      }
    }
  }

  /** A whole number. */
  record Count(long value) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeNumber(value);
    }
  }

  /** True or false. */
  record Truth(boolean value) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeBoolean(value);
    }
  }

  /** A string. */
  record Text(String value) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeString(value);
    }
  }

  /** An array. */
  record Items(List<Json> values) implements Json {
    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeStartArray();
      for (Json value : values) {
        value.write(out);
      }
      out.writeEndArray();
    }
  }

  /** An object, whose members keep the order in which they are put. */
  record Members(Map<String, Json> values) implements Json {
    public Members() {
      this(new LinkedHashMap<>());
    }

    public Members put(String key, Json value) {
      values.put(key, value);
      return this;
    }

    public Members put(String key, double value) {
      return put(key, new Real(value));
    }

    public Members put(String key, String value) {
      return put(key, new Text(value));
    }

    /** Returns the object under a key, which is added if it is missing. */
    public Members child(String key) {
      return (Members) values.computeIfAbsent(key, missing -> new Members());
    }

    @Override
    public void write(JsonGenerator out) throws IOException {
      out.writeStartObject();
      for (Map.Entry<String, Json> member : values.entrySet()) {
        out.writeFieldName(member.getKey());
        member.getValue().write(out);
      }
      out.writeEndObject();
    }
  }
}
