package dev.cairn.e2e.local;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Request;
import dev.cairn.e2e.harness.User;
import org.junit.jupiter.api.Test;

class FrontDoorIT {
    private final Cairn cairn = Cairn.shared();

    @Test
    void readinessNamesEachService() {
        assertThat(cairn.anonymous().get("/q/health/ready").expect(200).each("/checks", "name"))
                .containsExactly("auth-service", "schema-service", "data-service");
    }

    @Test
    void passesTheCallerOn() {
        User user = cairn.newUser();

        assertThat(user.get("/v1/auth/me").expect(200).string("/name")).isEqualTo(user.name());
    }

    @Test
    void keepsMetricsBehindIt() {
        new Request("GET", cairn.service("data-service").managementUrl() + "/q/metrics")
                .send()
                .expect(200);

        cairn.admin().get("/q/metrics").expect(404);
    }
}
