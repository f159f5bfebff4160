package dev.weir.internal.graph;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Marks a class whose caller is an adapter. The place where the user created a node is one class further out. */
@Retention(RetentionPolicy.RUNTIME)
public @interface CalledByAdapters {}
