/** One address for the three services, routed as the Kubernetes ingress routes. */
package dev.cairn.local.frontdoor;
