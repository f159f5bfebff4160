package dev.weir.examples.portfolio;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** The fields of one JSON record, still as text, and where the record stands in its request. */
final class Fields {
    private static final int MAX_SYMBOL = 64;
    private static final int MAX_TEXT = 200;
    private static final Pattern PADDING = Pattern.compile("^[\\s\\p{Z}\\p{Cf}]+|[\\s\\p{Z}\\p{Cf}]+$");
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}]");

    private record Value(JsonToken kind, String text) {}

    private final Map<String, Value> values = new HashMap<>();
    private final int line;
    private final int number;

    Fields(int line, int number) {
        this.line = line;
        this.number = number;
    }

    /** Reads the object that the parser has just entered. Fields that no record has are skipped. */
    void read(JsonParser json) {
        if (!json.isExpectedStartObjectToken()) {
            throw bad("expected a JSON object");
        }
        for (String name = json.nextName(); name != null; name = json.nextName()) {
            JsonToken kind = json.nextToken();
            boolean known = name.equals("symbol") || name.equals("price") || name.equals("quantity");
            if (known && values.put(name, new Value(kind, json.getString())) != null) {
                throw bad(name + " is given twice");
            }
            json.skipChildren();
        }
    }

    String symbol() {
        Value value = required("symbol");
        if (value.kind() != JsonToken.VALUE_STRING) {
            throw bad("symbol must be a string");
        }
        String symbol = Normalizer.normalize(trim(value.text()).toUpperCase(Locale.ROOT), Normalizer.Form.NFC);
        if (symbol.isEmpty()) {
            throw bad("symbol is empty");
        }
        if (symbol.length() > MAX_SYMBOL) {
            throw bad("symbol is longer than 64 characters");
        }
        if (UNPRINTABLE.matcher(symbol).find()) {
            throw bad("symbol has a control character or broken Unicode in it");
        }
        return symbol;
    }

    /** A JSON number, or one in quotes. */
    BigDecimal number(String name) {
        Value value = required(name);
        if (!value.kind().isNumeric() && value.kind() != JsonToken.VALUE_STRING) {
            throw bad(name + " must be a number");
        }
        try {
            return new BigDecimal(trim(value.text()));
        } catch (NumberFormatException e) {
            throw bad(name, value.kind().isNumeric() ? "is out of range" : "is not a number such as 1234.5");
        }
    }

    Refusal bad(String name, String fault) {
        return bad(name + " '" + required(name).text() + "' " + fault);
    }

    Refusal bad(String cause) {
        return Refusal.badRequest("Bad record on line %s (record %s): %s.".formatted(line, number, cause));
    }

    private Value required(String name) {
        Value value = values.get(name);
        if (value == null || value.kind() == JsonToken.VALUE_NULL) {
            throw bad(name + " is missing");
        }
        if (value.text().length() > MAX_TEXT) {
            throw bad(name + " is too long, at " + value.text().length() + " characters");
        }
        return value;
    }

    /** Unlike {@code strip}, also drops the no-break and zero-width spaces that come with pasted text. */
    private static String trim(String text) {
        return PADDING.matcher(text).replaceAll("");
    }
}
