/**
 * Signal maps and their operators.
 *
 * <p>A {@link dev.weir.internal.tables.Table} can be read in two ways. <em>As a whole</em>: an {@link
 * dev.weir.internal.tables.Operator} depends on one node for all keys, and learns from its {@link
 * dev.weir.internal.tables.Changes} which of them differ from what it knows. That takes no node for a key. <em>By key</em>:
 * a reader depends on an entry, a node that exists only as long as someone reads that key, and that no other key's change
 * reaches.
 *
 * <p>Only a root map is put back when a transaction is undone. To every operator that is one more change, which it follows
 * at its next pull.
 *
 * <p>A key's <em>state</em> is null while it is absent, a {@code NoValue} while it is pending or failed, and otherwise its
 * value. An <em>outage</em> is the state of a map that is pending or failed as a whole.
 */
@NullMarked
package dev.weir.internal.tables;

import org.jspecify.annotations.NullMarked;
