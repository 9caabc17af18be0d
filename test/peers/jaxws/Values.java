import depot.Parcel;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reports values to the tests, as JSON. */
final class Values {
  static final String DEPOT = "http://depot.example/parcels";

  static Map<String, Object> object(Object... keysAndValues) {
    Map<String, Object> map = new LinkedHashMap<>();
    for (int i = 0; i < keysAndValues.length; i += 2) map.put((String) keysAndValues[i], keysAndValues[i + 1]);
    return map;
  }

  static String json(Object value) {
    if (value instanceof Parcel parcel)
      return json(object(
          "label", parcel.getLabel(), "weight", parcel.getWeight().toPlainString(),
          "serial", Long.toString(parcel.getSerial()), "fragile", parcel.isFragile(),
          "note", parcel.getNote(), "tags", parcel.getTags()));
    if (value instanceof byte[] bytes) return json(HexFormat.of().formatHex(bytes));
    if (value instanceof String text)
      return text.chars().mapToObj(unit -> String.format("\\u%04x", unit)).collect(Collectors.joining("", "\"", "\""));
    if (value instanceof List<?> list)
      return list.stream().map(Values::json).collect(Collectors.joining(",", "[", "]"));
    if (value instanceof Map<?, ?> map)
      return map.entrySet().stream()
          .map(entry -> json(entry.getKey()) + ":" + json(entry.getValue()))
          .collect(Collectors.joining(",", "{", "}"));
    return String.valueOf(value);
  }
}
