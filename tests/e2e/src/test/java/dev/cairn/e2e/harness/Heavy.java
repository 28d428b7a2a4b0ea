package dev.cairn.e2e.harness;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** A class that takes a minute or so. CI always runs it; {@code mvn verify} does if it is named, or with -Dheavy. */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@EnabledIfSystemProperty(named = "heavy", matches = "true", disabledReason = "Run .ci/checks/heavy.sh, or add -Dheavy")
public @interface Heavy {}
