package dev.osga.cli.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import dev.osga.cli.terminal.Wording;
import dev.osga.cli.text.InputLimits;
import dev.osga.cli.text.TextSource;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object into maps, lists, strings, doubles, booleans and nulls. */
public final class JsonReader {
  private JsonReader() {}

  /** The expectation, such as "a model", words the refusal of anything else. */
  public static Map<String, @Nullable Object> read(TextSource text, String expected)
      throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(InputLimits.JSON_DEPTH)
                    .maxNameLength(InputLimits.LINE_LENGTH)
                    .maxStringLength(InputLimits.LINE_LENGTH)
                    .build())
            .build();
    try (JsonParser json = factory.createParser(text)) {
      try {
        if (json.nextToken() != JsonToken.START_OBJECT) {
          throw new JsonParseException(json, "no JSON object starts here");
        }
        Map<String, @Nullable Object> object = object(json);
        if (json.nextToken() != null) {
          throw new JsonParseException(json, "more follows the JSON object");
        }
        return object;
      } catch (JsonProcessingException e) {
        throw new IllegalArgumentException(
            "%s is not %s: line %s: %s"
                .formatted(text.file(), expected, json.currentLocation().getLineNr(), cause(e)),
            e);
      }
    }
  }

  private static String cause(JsonProcessingException e) {
    String message = e.getOriginalMessage();
    if (e instanceof StreamConstraintsException) {
      return message.contains("nesting")
          ? "the JSON is nested deeper than the limit of " + InputLimits.JSON_DEPTH
          : "a value is too long";
    } else if (e instanceof JsonEOFException || message.contains("end-of-input")) {
      return "the JSON is cut short";
    }
    // Jackson goes on to name its own settings.
    return message.replaceFirst("(?s)(: | \\(for ).*", "");
  }

  private static Map<String, @Nullable Object> object(JsonParser json) throws IOException {
    Map<String, @Nullable Object> object = new LinkedHashMap<>();
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String key = json.currentName();
      if (object.containsKey(key)) {
        throw new JsonParseException(json, "the key " + Wording.quote(key) + " is given twice");
      }
      json.nextToken();
      object.put(key, value(json));
    }
    return object;
  }

  private static @Nullable Object value(JsonParser json) throws IOException {
    return switch (json.currentToken()) {
      case START_OBJECT -> object(json);
      case START_ARRAY -> array(json);
      case VALUE_STRING -> json.getText();
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> json.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
      default -> null;
    };
  }

  private static List<@Nullable Object> array(JsonParser json) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      items.add(value(json));
    }
    return items;
  }
}
