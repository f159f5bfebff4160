package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.streams.Lookups;
import dev.weir.streams.StreamSignals;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.subscriber.TestSubscriber;

/** Drawings of a graph. */
class DotTest extends GraphFixture {
    static final String QUOTED = "\"((?:[^\"\\\\\\n]|\\\\.)*)\"";
    static final Pattern NODE = Pattern.compile(" *(\\w+) \\[label=" + QUOTED + "(, \\w+=\\w+)*];");
    static final Pattern EDGE = Pattern.compile(" *(\\w+) -> (\\w+);");
    static final Pattern FRAME = Pattern.compile("digraph " + QUOTED + " \\{| *rankdir=\\w+;|}");

    final WritableSignal<Integer> price = graph.signal(1).named("price");
    final Signal<Integer> gross = graph.computed(() -> counted(price.get())).named("gross");

    /** Labels as they would be shown, with " | " for a line break, and edges between the labels' first lines. */
    record Drawing(List<String> labels, List<String> edges) {}

    /** Fails on any line that is not part of the frame, one node or one edge. */
    static Drawing parse(String dot) {
        Map<String, String> labels = new LinkedHashMap<>();
        List<String> edges = new ArrayList<>();
        Function<String, String> firstLine = id -> labels.get(id).replaceAll(" \\| .*", "");
        dot.lines().forEach(line -> {
            Matcher node = NODE.matcher(line);
            Matcher edge = EDGE.matcher(line);
            if (node.matches()) {
                labels.put(node.group(1), unescape(node.group(2)));
            } else if (edge.matches()) {
                edges.add(firstLine.apply(edge.group(1)) + " -> " + firstLine.apply(edge.group(2)));
            } else {
                assertThat(line).matches(FRAME);
            }
        });
        return new Drawing(List.copyOf(labels.values()), edges);
    }

    /** Graphviz gives a backslash before a letter, and an entity, a meaning of their own. */
    static String unescape(String quoted) {
        return Pattern.compile("\\\\.|&\\w+;").matcher(quoted).replaceAll(escape -> switch (escape.group()) {
            case "\\n" -> " | ";
            case "\\\\", "\\\"" -> Matcher.quoteReplacement(escape.group().substring(1));
            case "&amp;" -> "&";
            default -> throw new AssertionError("Graphviz would interpret " + escape.group());
        });
    }

    @Test
    void drawsNamesKindsStatesAndEdgesOfAllThatIsObserved() {
        graph.scope(() -> graph.effect("printer", gross::get));
        price.map(x -> x).named("unobserved").get();

        Drawing drawing = parse(graph.toDot());

        assertThat(drawing.labels())
                .containsExactlyInAnyOrder(
                        "price | signal | ready, observed",
                        "gross | computed | ready, observed",
                        "printer | effect | current");
        assertThat(drawing.edges()).containsExactlyInAnyOrder("price -> gross", "gross -> printer");
    }

    @Test
    void subscribersObservationsAndWatchesCountAsObserversUntilTheyLeave() {
        TestSubscriber<Integer> subscriber = subscribe(graph.signal(1).named("subscribed"));
        Observation<Integer> observation = graph.observe(graph.signal(1).named("followed"));
        Watch watch = graph.watch(graph.signal(1).named("watched")::get, Watch::run);
        assertThat(graph.toDot()).contains("subscribed", "followed", "watched");

        subscriber.cancel();
        observation.close();
        watch.close();

        assertThat(parse(graph.toDot()).labels()).isEmpty();
    }

    @Test
    void rootsAreDrawnOnceWithWhatTheyDependOnAndNothingElse() {
        Signal<Integer> net = gross.combine(price, Integer::sum).named("net");
        net.get();
        graph.effect("printer", price::get);

        Drawing drawing = parse(graph.toDot(net, gross, net));

        assertThat(drawing.labels()).hasSize(3);
        assertThat(drawing.edges()).containsExactlyInAnyOrder("price -> gross", "gross -> net", "price -> net");
    }

    @Test
    void inputsOfAFoldAreEdges() {
        Signal<Integer> sum = graph.fold(List.of(price, gross), 0, Integer::sum, (x, y) -> x - y)
                .named("sum");
        sum.get();

        assertThat(parse(graph.toDot(sum)).edges())
                .containsExactlyInAnyOrder("price -> gross", "price -> sum", "gross -> sum");
    }

    @Test
    void showsEachStateWithoutRunningAFunction() {
        ExpertNode<Integer> invalid = graph.expert(() -> 1).named("expert");
        keepObserved(invalid);
        invalid.invalidate();
        price.fail(boom);

        Drawing drawing = parse(graph.toDot(
                price,
                gross,
                invalid,
                graph.pendingSignal().named("later"),
                graph.constant(1).named("one")));

        assertThat(drawing.labels())
                .containsExactlyInAnyOrder(
                        "price | signal | failed",
                        "gross | computed | stale",
                        "expert | expert | invalid",
                        "later | signal | pending",
                        "one | signal | ready, frozen");
        assertThat(runs).hasValue(0);
    }

    @Test
    void showsNoValueKeyOrError() {
        WritableSignalMap<String, String> map = graph.signalMap();
        map.put("secret key", "secret value");
        keepObserved(map.mapValues((key, value) -> value).at("secret key"));
        keepObserved(map.filter((key, value) -> true).snapshot());
        keepObserved(graph.signal("secret").bind(graph::constant));
        price.fail(new IOException("secret error"));
        keepObserved(gross);

        assertThat(graph.toDot()).contains("gross").doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"]; forged [label=\"x",
                "ends with a backslash\\",
                "\\\"",
                "\\N \\G \\l \\n",
                "<b>&lt;</b> & {a|b}",
                "// /* # -> }",
                "$1 %s",
                "größe 数 😀"
            })
    void nameStaysText(String name) {
        SignalGraph named = graphs.create(builder -> builder.name(name));
        named.effect(name, named.signal(1).named(name)::get);

        Drawing drawing = parse(named.toDot());

        assertThat(drawing.labels()).hasSize(2).allMatch(label -> label.startsWith(name + " | "));
        assertThat(drawing.edges()).hasSize(1);
    }

    @Test
    void lineBreaksAndControlCharactersInANameCannotEndItsLine() {
        String dot = graph.toDot(price.named("a\nb\r\nc\rd\0e\033f"));

        assertThat(parse(dot).labels()).containsExactly("a | b | c | d e f | signal | ready");
    }

    @Test
    void signalsWithOneNameStayApart() {
        assertThat(parse(graph.toDot(price, graph.signal(2).named("price"))).labels())
                .hasSize(2);
    }

    @Test
    void showsTheKindOfEachOperatorAndTheNameOfAMap() {
        WritableSignalMap<String, Integer> stock =
                graph.<String, Integer>signalMap().named("stock");
        Map<String, Signal<?>> byKind = new LinkedHashMap<>();
        byKind.put("map", price.map(x -> x));
        byKind.put("combine", price.combine(price, Integer::sum));
        byKind.put("cutoff", price.cutoff(Equality.natural()));
        byKind.put("bind", price.bind(x -> price));
        byKind.put("outcome", price.outcome());
        byKind.put("orElse", price.orElse(0));
        byKind.put("keepLast", price.keepLast());
        byKind.put("late", graph.late());
        byKind.put("linked", graph.linked(price::get));
        byKind.put("fold", stock.fold(0, Integer::sum, (x, y) -> x - y));
        byKind.put("at", stock.at("a"));
        byKind.put("snapshot", stock.snapshot());
        byKind.put("size", stock.size());
        byKind.put("aggregate", stock.aggregate(Aggregate.counting()));
        byKind.put("range", stock.sorted(Integer::compare).top(1));
        byKind.put("rankOf", stock.sorted(Integer::compare).rankOf("a"));
        byKind.put("expert", graph.expert(() -> 0));
        byKind.put("debounce", price.debounce(Duration.ZERO));
        byKind.put("heldFor", price.heldFor(x -> true, Duration.ZERO));
        byKind.put("freezeWhen", price.freezeWhen(x -> false));

        byKind.forEach((kind, signal) -> assertThat(
                        parse(graph.toDot(signal.named("it"))).labels())
                .anyMatch(label -> label.startsWith("it | " + kind + " | ")));
        Signal<?> snapshot = stock.snapshot();
        snapshot.get();
        assertThat(parse(graph.toDot(snapshot)).labels()).anyMatch(label -> label.startsWith("stock | "));
    }

    @Test
    void showsEachStageOfATablePipeline() {
        WritableSignalMap<String, Integer> stock = graph.signalMap();
        stock.put("a", 1);
        Groups<Integer, String, Integer> groups = stock.filter((key, x) -> true)
                .mapValues((key, x) -> x + price.get())
                .join(stock, x -> "a", (x, other) -> x)
                .until(x -> Instant.MAX)
                .groupBy((key, x) -> x);
        keepObserved(groups.group(2).sorted(Integer::compare).top(1));
        keepObserved(groups.aggregate(Aggregate.counting()).snapshot());

        assertThat(kindsIn(graph.toDot()))
                .contains("filter", "mapValues", "entry", "join", "until", "groupBy", "group", "sorted", "aggregate")
                .doesNotContain("");
    }

    @Test
    void showsStreamsLookupsAndThoseWhoObserveThem() {
        Signal<Integer> stream = StreamSignals.toSignal(graph, Flux.<Integer>never(), 0);
        Lookups<Integer, Integer> squares =
                StreamSignals.<Integer, Integer>loader(x -> Mono.just(x * x)).into(graph);
        subscribe(squares.follow(stream));
        Observation<Integer> observation = graph.observe(StreamSignals.switchMap(price, Mono::just));
        observation.onUpdate(update -> {});
        graph.watch(price::get, Watch::run);

        assertThat(kindsIn(graph.toDot()))
                .contains("stream", "lookup", "loader key", "switchMap", "subscriber", "observation", "watch")
                .doesNotContain("");
        observation.close();
    }

    /** The line of each label that stands before its state. */
    static List<String> kindsIn(String dot) {
        return parse(dot).labels().stream()
                .map(label -> label.split(" \\| ", -1))
                .map(lines -> lines[lines.length - 2])
                .toList();
    }

    @Test
    void signalsAreEllipsesAndThoseWhoObserveThemAreBoxes() {
        graph.effect("printer", price::get);

        assertThat(graph.toDot().lines().filter(line -> line.contains("label=")))
                .satisfiesExactlyInAnyOrder(
                        line -> assertThat(line).contains("price", "shape=ellipse"),
                        line -> assertThat(line).contains("printer", "shape=box"));
    }
}
