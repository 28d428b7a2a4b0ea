/** The one OpenAPI description of all three services, served where the front door sends {@code /q/openapi}. */
package dev.cairn.data.api.description;
