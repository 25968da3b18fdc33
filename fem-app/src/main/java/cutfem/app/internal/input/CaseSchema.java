package cutfem.app.internal.input;

import cutfem.api.plugin.Option;
import cutfem.api.plugin.Plugin;
import cutfem.api.plugin.Range;
import cutfem.app.internal.plugins.ExtensionPoint;
import cutfem.app.internal.plugins.OptionText;
import cutfem.app.internal.plugins.PluginRegistry;
import cutfem.app.internal.util.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The JSON Schema of a case. Its keys are the readers' own lists, and the plugins' declarations.
 */
public record CaseSchema(PluginRegistry plugins) {
  public Json.Members schema() {
    Json probe =
        section(
            OutputReader.PROBE_KEYS,
            list(list(formula())),
            list(formula()),
            list(formula()),
            formula(),
            name());
    Json truth = type("boolean");
    Json permeability =
        anyOf(formula(), list(oneOrMore(formula())), choice(ExtensionPoint.FIELD, ""));
    Json region =
        section(
            RegionReader.KEYS,
            named(new Json.Members().put("enum", Json.texts(RegionReader.SIDES))),
            oneOrMore(name()),
            permeability,
            formula(),
            list(formula()),
            section(RegionReader.EXACT_KEYS, formula(), list(formula())),
            formula(),
            formula());
    Json boundary =
        section(
                BoundaryReader.KEYS,
                oneOrMore(name()),
                name(),
                anyOf(formula(), truth),
                formula(),
                formula())
            .put("required", Json.texts(List.of("at")))
            .put(
                "oneOf",
                new Json.Items(
                    Stream.of("pressure", "flux")
                        .<Json>map(
                            key -> new Json.Members().put("required", Json.texts(List.of(key))))
                        .toList()));
    Json discretization =
        section(
            List.copyOf(MethodReader.DEFAULTS.entries().keySet()),
            defaulted(ExtensionPoint.ELEMENT, "element"),
            list(choice(ExtensionPoint.STABILIZATION, "")),
            defaulted(ExtensionPoint.PARTITIONER, "partitioner"),
            defaulted(ExtensionPoint.QUADRATURE, "quadrature"),
            defaulted(ExtensionPoint.CUT_INTEGRATION, "cut_integration"));
    Json.Members schema =
        new Json.Members()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "A fem case");
    schema
        .values()
        .putAll(
            section(
                    CaseReader.KEYS,
                    new Json.Members().put("const", new Json.Count(CaseReader.VERSION)),
                    named(formula()),
                    choice(ExtensionPoint.MESH, ""),
                    formula(),
                    list(formula()),
                    formula(),
                    named(
                        section(
                                InterfaceReader.KEYS,
                                choice(ExtensionPoint.GEOMETRY, ""),
                                choice(ExtensionPoint.MODEL, ""))
                            .put("required", Json.texts(InterfaceReader.KEYS))),
                    named(region),
                    list(boundary),
                    discretization,
                    choice(ExtensionPoint.SOLVER, ""),
                    section(CaseReader.ADAPT_KEYS, formula(), formula())
                        .put("required", Json.texts(List.of("tolerance"))),
                    named(choice(ExtensionPoint.ANALYSIS, "")),
                    section(
                        OutputReader.KEYS,
                        truth,
                        truth,
                        truth,
                        truth,
                        truth,
                        truth,
                        truth,
                        named(probe)),
                    section(
                        StudyPlan.KEYS,
                        named(list(new Json.Members())),
                        named(type("object", "null")),
                        name(),
                        new Json.Members().put("enum", Json.texts(StudyPlan.MAPS)),
                        formula(),
                        formula()),
                    named(
                        section(
                                WellReader.KEYS,
                                list(formula()),
                                list(list(formula())),
                                formula(),
                                formula(),
                                formula(),
                                formula())
                            .put("required", Json.texts(List.of("radius")))),
                    section(CaseReader.TIME_KEYS, formula(), formula(), formula(), formula())
                        .put("required", Json.texts(List.of("end", "steps"))),
                    mapping(
                        plugins.all(ExtensionPoint.ANALYSIS).stream()
                            .filter(plugin -> plugin.name().equals(AnalysisReader.TRANSPORT))
                            .flatMap(plugin -> plugin.options().stream())
                            .toList()),
                    section(
                        UpscaleReader.KEYS,
                        new Json.Members().put("enum", Json.texts(UpscaleReader.CONDITIONS)),
                        list(formula()),
                        formula()),
                    named(choice(ExtensionPoint.GEOMETRY, "")))
                .put("type", "object")
                .put("required", Json.texts(List.of("mesh")))
                .values());
    return schema;
  }

  private Json defaulted(ExtensionPoint<?> point, String key) {
    return choice(point, MethodReader.DEFAULTS.require(key, "a default").text("a name"));
  }

  /** The plugin named {@code fallback} may leave out its type. */
  private Json choice(ExtensionPoint<?> point, String fallback) {
    List<Json> forms = new ArrayList<>();
    for (Plugin<?> plugin : plugins.all(point)) {
      Json name =
          new Json.Members().put("const", plugin.name()).put("description", plugin.description());
      List<String> keys = new ArrayList<>(point.ownKeys());
      List<Json> values = new ArrayList<>(List.of(name, name()).subList(0, keys.size()));
      List<String> required = new ArrayList<>();
      for (Option<?> option : plugin.options()) {
        keys.add(option.name());
        values.add(option(option).put("description", OptionText.describe(option)));
        if (option.required()) {
          required.add(option.name());
        }
      }
      if (required.isEmpty()) {
        forms.add(name);
      }
      if (!plugin.name().equals(fallback)) {
        required.add("type");
      }
      forms.add(
          section(keys, values.toArray(Json[]::new))
              .put("type", "object")
              .put("required", Json.texts(required)));
    }
    return forms.isEmpty() ? new Json.Truth(false) : anyOf(forms.toArray(Json[]::new));
  }

  private static Json.Members option(Option<?> option) {
    Json.Members number =
        option.kind() == Option.Kind.INTEGER ? type("integer", "string") : formula();
    Range range = option.range();
    if (Double.isFinite(range.min())) {
      number.put(range.contains(range.min()) ? "minimum" : "exclusiveMinimum", range.min());
    }
    if (Double.isFinite(range.max())) {
      number.put("maximum", range.max());
    }
    return switch (option.kind()) {
      case INTEGER, NUMBER, FIELD -> number;
      case NUMBERS -> oneOrMore(number);
      case ROWS -> list(list(number));
      case WORD, FILE -> name();
      case BOOLEAN -> type("boolean");
      case WORDS -> oneOrMore(name());
      case LIST -> list(option(option.parts().get(0)));
      case SECTION ->
          OptionText.shorthand(option)
              .map(brief -> anyOf(option(brief), mapping(OptionText.keys(option))))
              .orElseGet(() -> mapping(OptionText.keys(option)));
    };
  }

  private static Json.Members mapping(List<Option<?>> keys) {
    return section(
            keys.stream().map(Option::name).toList(),
            keys.stream()
                .map(key -> option(key).put("description", OptionText.describe(key)))
                .toArray(Json[]::new))
        .put(
            "required",
            Json.texts(keys.stream().filter(Option::required).map(Option::name).toList()));
  }

  private static Json.Members section(List<String> keys, Json... values) {
    if (keys.size() != values.length) {
      throw new IllegalStateException("the schema is behind the keys " + keys);
    }
    Json.Members section =
        type("object", "null").put("additionalProperties", new Json.Truth(false));
    for (int i = 0; i < values.length; i++) {
      section.child("properties").put(keys.get(i), values[i]);
    }
    return section;
  }

  private static Json.Members type(String... types) {
    return new Json.Members()
        .put("type", types.length == 1 ? new Json.Text(types[0]) : Json.texts(List.of(types)));
  }

  private static Json.Members formula() {
    return type("number", "string");
  }

  private static Json.Members name() {
    return type("string", "integer");
  }

  private static Json.Members list(Json items) {
    return type("array").put("items", items);
  }

  private static Json.Members named(Json values) {
    return type("object", "null").put("additionalProperties", values);
  }

  private static Json.Members oneOrMore(Json item) {
    return anyOf(item, list(item));
  }

  private static Json.Members anyOf(Json... forms) {
    return new Json.Members().put("anyOf", new Json.Items(List.of(forms)));
  }
}
