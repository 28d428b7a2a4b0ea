/**
 * Makes a service's OpenAPI description say what the platform really does with its routes. All but {@link
 * dev.cairn.platform.http.openapi.OwnDescription} runs while the service is built.
 */
package dev.cairn.platform.http.openapi;
