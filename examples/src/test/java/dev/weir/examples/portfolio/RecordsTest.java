package dev.weir.examples.portfolio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 30, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RecordsTest {
    private static final String GOOD = "{'symbol':'A','price':1.5}";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'symbol':'A','price':1.5}\n{'symbol':'B','price':200}\n",
                "\uFEFF{'symbol':'A','price':1.5}\r\n\r\n  \r\n{'symbol':'B','price':200}",
                "{'symbol':'A','price':1.5}{'symbol':'B','price':200}",
                "[\n {'symbol':'A',\n  'price':1.5},\n {'price':200,'symbol':'B'}\n]\n",
                "[{'symbol':' a\u00a0','price':' 1.50 '},{'symbol':'\\tb','price':2e2}]",
                "{'symbol':'A','price':1.5,'at':{'price':[9,1e999999]}}\n{'symbol':'B','price':200.0,'quantity':[]}"
            })
    void everyOrdinarySpellingGivesTheSameTicks(String body) {
        assertThat(ticks(body))
                .containsExactly(new Tick("A", new BigDecimal("1.5")), new Tick("B", new BigDecimal("200")));
    }

    @Test
    void readsTheUtf16ThatWindowsToolsWrite() {
        byte[] body = "\uFEFF{\"symbol\":\"é\",\"price\":1}\r\n".getBytes(UTF_16LE);

        assertThat(Records.ticks(body)).containsExactly(new Tick("É", BigDecimal.ONE));
    }

    @Test
    void refusesALegacyCodePageRatherThanGuess() {
        byte[] body = "\n{\"symbol\":\"NESTLÉ\",\"price\":1}".getBytes(ISO_8859_1);

        assertThatThrownBy(() -> Records.ticks(body)).hasMessageContainingAll("400", "line 2", "UTF-8");
    }

    @ParameterizedTest
    @CsvSource({
        "0,0",
        "-0.0,0",
        "0e999999,0",
        "0e-999999,0",
        "1e15,1000000000000000",
        "0.30000000000000004,0.30000000000000004"
    })
    void pricesAreExact(String price, BigDecimal expected) {
        assertThat(ticks("{'symbol':'A','price':" + price + "}")).containsExactly(new Tick("A", expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
                    {'symbol':'A'}                           | price is missing
                    {'symbol':'A','price':null}              | price is missing
                    {'symbol':'A','price':-1}                | is negative
                    {'symbol':'A','price':1e999999}          | above the limit
                    {'symbol':'A','price':'1e999999999'}     | above the limit
                    {'symbol':'A','price':100e2147483647}    | above the limit
                    {'symbol':'A','price':1e-999999999}      | more than 30 decimal places
                    {'symbol':'A','price':1e99999999999}     | out of range
                    {'symbol':'A','price':'1,5'}             | not a number
                    {'symbol':'A','price':'NaN'}             | not a number
                    {'symbol':'A','price':NaN}               | not valid JSON
                    {'symbol':'A','price':[1]}               | must be a number
                    {'symbol':'A','price':1,'price':2}       | price is given twice
                    {'price':1}                              | symbol is missing
                    {'symbol':' ','price':1}                 | symbol is empty
                    {'symbol':7,'price':1}                   | must be a string
                    {'symbol':'A\\nB','price':1}             | control character
                    {'symbol':'A','price':1                  | not valid JSON
                    42                                       | expected a JSON object
                    symbol,price                             | not valid JSON
                    """)
    void aBadRecordIsNamedByLineAndCause(String bad, String cause) {
        String lines = GOOD + "\r\n\r\n" + bad + "\r\n" + GOOD;
        String array = "[\n" + GOOD + ",\n" + bad + ",\n" + GOOD + "]";

        for (String body : List.of(lines, array)) {
            assertThatThrownBy(() -> ticks(body))
                    .hasMessageContainingAll("400", "line 3 (record 2)", cause)
                    .hasMessageNotContainingAny("Feature", "Source:");
        }
    }

    @Test
    void aStrayCharacterIsQuoted() {
        assertThatThrownBy(() -> ticks("```json\n" + GOOD)).hasMessageContainingAll("line 1", "'`'");
    }

    @Test
    void anArrayThatIsCutOffIsRefused() {
        assertThatThrownBy(() -> ticks("[" + GOOD + ",\n" + GOOD)).hasMessageContainingAll("line 2", "end-of-input");
    }

    @Test
    void hugeValuesAreRefusedWithoutBeingParsedOrEchoed() {
        String digits = "9".repeat(5_000_000);
        for (String body : List.of(
                "{'symbol':'A','price':" + digits + "}",
                "{'symbol':'A','price':'" + digits + "'}",
                "{'symbol':'" + digits + "','price':1}",
                "{'x':" + "[".repeat(100_000))) {
            assertThatThrownBy(() -> ticks(body))
                    .hasMessageContainingAll("400", "line 1")
                    .message()
                    .hasSizeLessThan(250);
        }
    }

    @ParameterizedTest
    @CsvSource({"10,10", "10.0,10", "\"-3\",-3", "1e3,1000"})
    void aWholeQuantityMayBeSpelledAnyWay(String quantity, long expected) {
        assertThat(trade(quantity)).containsExactly(new Trade("A", expected));
    }

    @ParameterizedTest
    @CsvSource({
        "1.5,not a whole number",
        "1e-999999999,not a whole number",
        "0,is zero",
        "18446744073709551617,beyond the limit",
        "-9223372036854775808,beyond the limit",
        "1e999999999,beyond the limit"
    })
    void aQuantityIsNeverRoundedOrWrapped(String quantity, String cause) {
        assertThatThrownBy(() -> trade(quantity)).hasMessageContainingAll("400", cause);
    }

    private static List<Tick> ticks(String body) {
        return Records.ticks(body.replace('\'', '"').getBytes(UTF_8));
    }

    private static List<Trade> trade(String quantity) {
        return Records.trades(("{\"symbol\":\"A\",\"quantity\":" + quantity + "}").getBytes(UTF_8));
    }
}
