package dev.osga.cli.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Maps;
import dev.osga.cli.data.DataFormat;
import dev.osga.cli.data.InputForm;
import dev.osga.cli.output.JsonWriter;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.DatePattern;
import dev.osga.cli.text.InputFile;
import dev.osga.cli.text.TextSource;
import dev.osga.models.Loss;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The JSON form of a model, which docs/data-files.md defines. Unknown keys are passed over. */
public final class ModelFile {
  private static final String FORMAT = "osga-linear-model";
  private static final int FIRST_VERSION = 1;

  /** A reader of the first version would pass over the offset, and predict wrongly. */
  private static final int OFFSET_VERSION = 2;

  /** An earlier reader would take a date such as 20011231 for a plain number. */
  private static final int DATES_VERSION = 3;

  private static final String EXPECTED = "a model from 'osga fit --output'";
  private static final Map<String, String> PARAMETERS = Map.of("quantile", "tau", "huber", "delta");

  private final InputFile file;
  private final Map<String, @Nullable Object> json;

  private ModelFile(InputFile file, Map<String, @Nullable Object> json) {
    this.file = file;
    this.json = json;
  }

  /** The record of the fit is for people; reading takes only its status. */
  public static void write(SavedModel model, Map<String, Object> fit, OutputStream out)
      throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put(
        "formatVersion",
        !model.form().dates().isEmpty()
            ? DATES_VERSION
            : model.offset() != null ? OFFSET_VERSION : FIRST_VERSION);
    // As a logistic model, a binomial one is predicted rightly by every release.
    boolean binomial = model.loss().name().equals("binomial");
    json.put("loss", binomial ? "logistic" : model.loss().name());
    String parameter = PARAMETERS.get(model.loss().name());
    if (parameter != null) {
      json.put(parameter, model.loss().parameter());
    }
    putForm(model.form(), json);
    json.put("target", model.target());
    if (model.loss().isClassifier()) {
      json.put("classes", model.classes());
    } else if (binomial) {
      json.put("classes", List.of("0", "1"));
      json.put("proportions", true);
    }
    if (model.offset() != null) {
      json.put("offset", model.offset());
    }
    json.put("intercept", model.intercept());
    json.put("coefficients", model.coefficients());
    json.put("categories", model.categories());
    json.put("fit", fit);
    JsonWriter.write(json, new OutputStreamWriter(out, UTF_8));
  }

  public static SavedModel read(InputFile file) throws IOException {
    try (TextSource text = new TextSource(file, null)) {
      return new ModelFile(file, JsonReader.read(text, EXPECTED)).model();
    }
  }

  private static void putForm(InputForm form, Map<String, Object> json) {
    json.put("input", Wording.optionName(form.format()));
    if (form.header() != null) {
      json.put("header", form.header());
    }
    if (form.width() > 0) {
      json.put("width", form.width());
    }
    if (form.missingAsCategory()) {
      json.put("missingAsCategory", true);
    }
    if (!form.dates().isEmpty()) {
      json.put("dates", Maps.transformValues(form.dates(), DatePattern::toString));
    }
  }

  private SavedModel model() {
    double version = version();
    Loss loss = loss();
    Map<String, Double> coefficients =
        object("coefficients", json.get("coefficients"), this::number);
    Map<String, Map<String, Double>> categories =
        object(
            "categories",
            json.get("categories"),
            (column, value) -> object(column, value, this::number));
    if ((coefficients.isEmpty() && categories.isEmpty())
        || !Collections.disjoint(coefficients.keySet(), categories.keySet())) {
      throw damaged("coefficients", "a list that names each column once");
    }
    Map<String, DatePattern> dates =
        version >= DATES_VERSION
            ? object("dates", json.get("dates"), (key, value) -> pattern(key, value, coefficients))
            : Map.of();
    return new SavedModel(
        loss,
        form(dates),
        text("target"),
        loss.isClassifier() ? classes() : List.of(),
        number("intercept", json.get("intercept")),
        coefficients,
        categories,
        version >= OFFSET_VERSION ? offset(coefficients, categories) : null,
        json.get("fit") instanceof Map<?, ?> fit && fit.get("status") instanceof String status
            ? status
            : null);
  }

  private @Nullable String offset(Map<String, ?> coefficients, Map<String, ?> categories) {
    if (!json.containsKey("offset")) {
      return null;
    }
    String offset = text("offset");
    if (coefficients.containsKey(offset)
        || categories.containsKey(offset)
        || input() != DataFormat.CSV) {
      throw damaged("offset", "a table's column that has no coefficient");
    }
    return offset;
  }

  private DatePattern pattern(String column, @Nullable Object value, Map<String, ?> coefficients) {
    if (value instanceof String pattern
        && coefficients.containsKey(column)
        && input() == DataFormat.CSV) {
      return checked(() -> DatePattern.of(pattern));
    }
    throw damaged("dates", "patterns for a table's columns that have coefficients");
  }

  private InputForm form(Map<String, DatePattern> dates) {
    Boolean header = json.get("header") instanceof Boolean known ? known : null;
    int width = Boolean.FALSE.equals(header) ? (int) number("width", json.get("width")) : 0;
    return new InputForm(input(), header, width, isSet("missingAsCategory"), dates);
  }

  private boolean isSet(String key) {
    return Boolean.TRUE.equals(json.get(key));
  }

  private double version() {
    checkArgument(
        FORMAT.equals(json.get("format")),
        "%s is not %s: it lacks \"format\": \"%s\"",
        file,
        EXPECTED,
        FORMAT);
    double version = number("formatVersion", json.get("formatVersion"));
    checkArgument(
        version == FIRST_VERSION || version == OFFSET_VERSION || version == DATES_VERSION,
        "%s has format version %s, but this osga reads up to %s; use a newer osga, or fit again",
        file,
        Wording.number(version, 6),
        DATES_VERSION);
    return version;
  }

  private Loss loss() {
    String loss =
        text("loss").equals("logistic") && isSet("proportions") ? "binomial" : text("loss");
    String key = PARAMETERS.get(loss);
    double parameter = key == null ? Double.NaN : number(key, json.get(key));
    return checked(() -> Loss.named(loss, parameter));
  }

  private <T> T checked(Supplier<T> part) {
    try {
      return part.get();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(file + " is a damaged model: " + e.getMessage(), e);
    }
  }

  private DataFormat input() {
    for (DataFormat format : DataFormat.values()) {
      if (Wording.optionName(format).equals(json.get("input"))) {
        return format;
      }
    }
    throw damaged("input", "csv or libsvm");
  }

  private List<String> classes() {
    if (json.get("classes") instanceof List<?> labels
        && labels.size() == 2
        && labels.get(0) instanceof String negative
        && labels.get(1) instanceof String positive
        && !negative.equals(positive)
        && !negative.isEmpty()
        && !positive.isEmpty()) {
      return List.of(negative, positive);
    }
    throw damaged("classes", "two different labels in quotes");
  }

  private String text(String key) {
    if (json.get(key) instanceof String text) {
      return text;
    }
    throw damaged(key, "text");
  }

  private double number(String key, @Nullable Object value) {
    if (value instanceof Double number && Double.isFinite(number)) {
      return number;
    }
    throw damaged(key, "a finite number");
  }

  /** Reads each member of an object from its key and its value. */
  private <T> Map<String, T> object(
      String key, @Nullable Object value, BiFunction<String, @Nullable Object, T> member) {
    if (!(value instanceof Map<?, ?> object)) {
      throw damaged(key, "an object");
    }
    Map<String, T> members = new LinkedHashMap<>();
    object.forEach((name, item) -> members.put((String) name, member.apply((String) name, item)));
    return members;
  }

  private IllegalArgumentException damaged(String key, String expected) {
    return new IllegalArgumentException(
        "%s is a damaged model: %s must be %s; fit again"
            .formatted(file, Wording.quote(key), expected));
  }
}
