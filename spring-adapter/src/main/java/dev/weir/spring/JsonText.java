package dev.weir.spring;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.springframework.http.MediaType;

/**
 * Joins and splits the JSON, in UTF-8, that an application's codecs have written. Those may be of any library, so none
 * can be counted on to do this.
 */
final class JsonText {

    private JsonText() {}

    static boolean isJson(MediaType type) {
        return type.getSubtype().equals("json") || type.getSubtype().endsWith("+json");
    }

    static byte[] utf8(String text) {
        return text.getBytes(UTF_8);
    }

    static byte[] inCharsetOf(MediaType type, byte[] utf8) {
        Charset charset = type.getCharset();
        return charset == null || charset.equals(UTF_8) ? utf8 : new String(utf8, UTF_8).getBytes(charset);
    }

    static byte[] concat(byte[]... parts) {
        return join("", Arrays.asList(parts), "", "");
    }

    static byte[] array(List<byte[]> elements) {
        return join("[", elements, ",", "]");
    }

    static byte[] object(List<byte[]> members) {
        return join("{", members, ",", "}");
    }

    /** The name has its quotes already. */
    static byte[] member(byte[] name, byte[] value) {
        return concat(name, utf8(":"), value);
    }

    static byte[] member(String name, byte[] value) {
        StringBuilder quoted = new StringBuilder("\"");
        for (int i = 0; i < name.length(); i++) {
            char next = name.charAt(i);
            switch (next) {
                case '"', '\\' -> quoted.append('\\').append(next);
                case '\n' -> quoted.append("\\n");
                default -> quoted.append(next < ' ' ? "\\u%04x".formatted((int) next) : String.valueOf(next));
            }
        }
        return member(utf8(quoted + "\""), value);
    }

    /** The name, with its quotes, of a member whose value holds no string. */
    static byte[] nameOf(byte[] member) {
        int end = member.length;
        while (member[end - 1] != '"') {
            end--;
        }
        return Arrays.copyOf(member, end);
    }

    static boolean isObjectOrArray(byte[] json) {
        return json[0] == '{' || json[0] == '[';
    }

    /** The members of an object or the elements of an array, without the white space before each. */
    static List<byte[]> items(byte[] json) {
        List<byte[]> items = new ArrayList<>();
        int depth = 0;
        int start = -1;
        for (int i = 0; i < json.length; i++) {
            byte next = json[i];
            if (depth == 1 && (next == ',' || next == '}' || next == ']')) {
                if (start >= 0) {
                    items.add(Arrays.copyOfRange(json, start, i));
                }
                start = -1;
            } else if (depth == 1 && start < 0 && !Character.isWhitespace(next)) {
                start = i;
            }
            switch (next) {
                case '{', '[' -> depth++;
                case '}', ']' -> depth--;
                case '"' -> i = closingQuote(json, i);
                default -> {}
            }
        }
        return items;
    }

    private static int closingQuote(byte[] json, int opening) {
        int at = opening + 1;
        while (json[at] != '"') {
            at += json[at] == '\\' ? 2 : 1;
        }
        return at;
    }

    private static byte[] join(String before, List<byte[]> parts, String between, String after) {
        ByteArrayOutputStream whole = new ByteArrayOutputStream();
        whole.writeBytes(utf8(before));
        for (int i = 0; i < parts.size(); i++) {
            whole.writeBytes(utf8(i == 0 ? "" : between));
            whole.writeBytes(parts.get(i));
        }
        whole.writeBytes(utf8(after));
        return whole.toByteArray();
    }
}
