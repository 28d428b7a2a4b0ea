/** The one way that Cairn reads YAML: version 1.2, with anchors and {@code <<}, as the JSON that it stands for. */
package dev.cairn.json.yaml;
