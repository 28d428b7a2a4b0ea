package dev.cairn.schema;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Scope;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.schema.catalogue.Browsing;
import dev.cairn.schema.catalogue.Catalogue;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaView;
import dev.cairn.schema.catalogue.Verdict;
import dev.cairn.schema.engines.EngineSettings;
import dev.cairn.schema.engines.Engines;
import dev.cairn.schema.engines.RemoteCopies;
import dev.cairn.schema.evolution.Evolution;
import dev.cairn.schema.grpc.Submissions;
import dev.cairn.schema.lifecycle.Claims;
import dev.cairn.schema.lifecycle.Lifecycle;
import dev.cairn.schema.lifecycle.NewSchema;
import dev.cairn.schema.lifecycle.Proposals;
import dev.cairn.schema.lifecycle.SchemaChange;
import dev.cairn.schema.validation.Checks;
import dev.cairn.schema.validation.SchemaCompiler;
import dev.cairn.schema.validation.Validators;
import dev.cairn.store.Store;
import dev.cairn.store.TestStores;
import io.smallrye.config.SmallRyeConfig;
import io.smallrye.config.SmallRyeConfigBuilder;
import io.vertx.core.Vertx;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;

/** The service's rules, wired as they are at run time, on a store of their own. */
public final class Service implements AutoCloseable {
    public static final Caller ADA = new Caller("ada", false, Scope.WRITE, "");
    public static final Caller BOB = new Caller("bob", false, Scope.WRITE, "");
    public static final Caller ADMIN = new Caller("admin", true, Scope.ADMIN, "");

    public static final Vertx VERTX = Vertx.vertx();

    private static final AtomicInteger NAMES = new AtomicInteger();

    public final Store store = TestStores.fresh();
    public final Catalogue catalogue = new Catalogue(store);
    public final Browsing browsing = new Browsing(store, catalogue);
    public final Claims claims = new Claims(store);
    public final Validators validators;
    public final Lifecycle lifecycle;
    public final Checks checks;
    public final RemoteCopies remoteCopies;
    public final Evolution evolution;
    public final Submissions submissions;

    public Service(Map<String, String> settings) {
        SchemaBeans.LAYOUT.applyTo(store);
        SmallRyeConfig config = new SmallRyeConfigBuilder()
                .withMapping(Limits.class)
                .withMapping(EngineSettings.class)
                .withDefaultValues(settings)
                .build();
        Limits limits = config.getConfigMapping(Limits.class);
        SchemaCompiler compiler = new SchemaCompiler(catalogue, limits);
        Engines engines = new Engines(config.getConfigMapping(EngineSettings.class), VERTX);
        remoteCopies = new RemoteCopies(store, engines);
        evolution = new Evolution(catalogue, compiler, engines);
        validators = new Validators(catalogue, compiler, remoteCopies, limits);
        lifecycle = new Lifecycle(
                store, catalogue, browsing, new Proposals(catalogue, compiler, engines, limits), remoteCopies);
        checks = new Checks(compiler, validators, limits);
        submissions = new Submissions(catalogue, validators, claims);
    }

    public static String newName() {
        return "schema" + NAMES.incrementAndGet();
    }

    /** JSON in which single quotes stand for double ones. */
    public static JsonText json(String format, Object... arguments) {
        return JsonText.parse(String.format(Locale.ROOT, format, arguments).replace('\'', '"'));
    }

    /** Creates a schema under a new name; the fields are those of the request. */
    public SchemaView create(Caller caller, String fields) {
        return create(caller, newName(), fields);
    }

    public SchemaView create(Caller caller, String name, String fields) {
        return lifecycle.create(
                caller, json("{'name': '%s', %s}", name, fields).as(NewSchema.class), Idempotency.UNKEYED);
    }

    public SchemaView revise(Caller caller, String ref, String fields) {
        return lifecycle.revise(
                caller, ref, json("{%s}", fields).as(SchemaChange.class), Precondition.NONE, Idempotency.UNKEYED);
    }

    public SchemaView update(Caller caller, String ref, String fields) {
        return lifecycle.update(caller, ref, json("{%s}", fields).as(SchemaChange.class), Precondition.NONE);
    }

    public void delete(Caller caller, String id) {
        lifecycle.delete(caller, SchemaId.parse(id), Precondition.NONE);
    }

    public SchemaView view(Caller caller, String ref) {
        return browsing.view(caller, catalogue.visible(caller, ref).value(), true);
    }

    public Verdict validate(String ref, String document) {
        return validators.of(catalogue.visible(ADMIN, ref).value()).judge(json("%s", document));
    }

    public static Refusal refusalOf(Runnable action) {
        return assertThrows(Refusal.class, action::run);
    }

    @Override
    public void close() {
        store.close();
    }
}
