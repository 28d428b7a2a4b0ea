/**
 * Runs Cairn through its launcher and drives it as a user does.
 *
 * <pre>{@code
 * User ada = Cairn.shared().newUser();
 * String id = ada.post("/v1/records", "{\"title\": \"Run 7\"}").expect(201).string("/id");
 * ada.cli("record", "view", id).succeeds().out();
 * }</pre>
 */
package dev.cairn.e2e.harness;
