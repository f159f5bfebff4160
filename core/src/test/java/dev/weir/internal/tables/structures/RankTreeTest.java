package dev.weir.internal.tables.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.weir.internal.tables.structures.RankTree.Item;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The order-statistic tree, against a sorted list. */
class RankTreeTest {
    private static final Comparator<Item> BY_VALUE = Comparator.comparing(item -> (Integer) item.value);

    private static List<Item> inOrder(RankTree tree) {
        List<Item> items = new ArrayList<>();
        for (Item item = tree.at(0); item != null; item = tree.after(item)) {
            items.add(item);
        }
        return items;
    }

    @Test
    void agreesWithASortedListAsItGrowsAndShrinks() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            RankTree tree = new RankTree(BY_VALUE);
            List<Item> list = new ArrayList<>();
            for (int step = 0; step < 400; step++) {
                if (list.isEmpty() || random.nextInt(400) > step) {
                    Item item = new Item(step, random.nextInt(50));
                    list.add(item);
                    list.sort(BY_VALUE);
                    assertThat(tree.add(item)).isEqualTo(list.indexOf(item));
                } else {
                    tree.remove(list.remove(random.nextInt(list.size())));
                }

                assertThat(inOrder(tree)).as("seed %d", seed).isEqualTo(list);
                assertThat(tree.size()).isEqualTo(list.size());
                assertThat(tree.at(list.size())).isNull();
                assertThat(list).allMatch(item -> tree.at(tree.positionOf(item)) == item);
            }
        }
    }

    static Stream<IntUnaryOperator> lopsidedOrders() {
        return Stream.of(i -> i, i -> -i, i -> i % 2 == 0 ? i : -i, i -> i % 2 == 0 ? i : 1_000_000 - i, i -> 0);
    }

    /** No subtree has more than three quarters of its parent's weight. */
    @ParameterizedTest
    @MethodSource("lopsidedOrders")
    void staysShallow(IntUnaryOperator valueOf) {
        int[] comparisons = {0};
        RankTree tree = new RankTree((a, b) -> {
            comparisons[0]++;
            return BY_VALUE.compare(a, b);
        });
        double deepest = 0;
        for (int i = 0; i < 30_000; i++) {
            comparisons[0] = 0;
            tree.add(new Item(i, valueOf.applyAsInt(i)));
            deepest = Math.max(deepest, comparisons[0] / Math.log(tree.size() + 1));
            if (i % 3 == 2) {
                tree.remove(tree.at(tree.size() / 4));
            }
        }

        assertThat(deepest).isLessThan(1 / Math.log(4.0 / 3));
    }

    @Test
    void anOrderThatThrowsChangesNothing() {
        RankTree tree = new RankTree(BY_VALUE);
        List<Item> items = List.of(new Item("a", 1), new Item("b", 2), new Item("c", 3));
        items.forEach(tree::add);

        assertThatNullPointerException().isThrownBy(() -> tree.add(new Item("d", null)));

        assertThat(inOrder(tree)).isEqualTo(items);
        assertThat(tree.size()).isEqualTo(3);
    }
}
