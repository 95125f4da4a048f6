/** Extend one class, supply a domain or an objective, and inherit the tests of its contract. */
@NullMarked
package dev.osga.testkit;

import org.jspecify.annotations.NullMarked;
