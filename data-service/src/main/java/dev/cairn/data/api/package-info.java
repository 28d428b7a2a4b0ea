/** The ways in beside REST, and the description of the API. They translate, and hold no rules. */
package dev.cairn.data.api;
