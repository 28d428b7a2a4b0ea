apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: cairn
  annotations:
    # Bodies stream both ways, and the services limit them.
    nginx.ingress.kubernetes.io/proxy-body-size: "0"
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "600"
    nginx.ingress.kubernetes.io/proxy-send-timeout: "600"
    # Query strings hold sign-in codes and file links.
    nginx.ingress.kubernetes.io/enable-access-log: "false"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [cairn.example.org]
      secretName: ingress-tls
  rules:
    - host: cairn.example.org
      http:
        # RoutesTest keeps these equal to the routes of `cairn up`.
        paths:
          - path: /v1/auth
            pathType: Prefix
            backend: {service: {name: auth-service, port: {name: http}}}
          # ingress-nginx can refuse a dot in a path of the type Prefix.
          - path: /.well-known
            pathType: ImplementationSpecific
            backend: {service: {name: auth-service, port: {name: http}}}
          - path: /v1/schemas
            pathType: Prefix
            backend: {service: {name: schema-service, port: {name: http}}}
          - path: /
            pathType: Prefix
            backend: {service: {name: data-service, port: {name: http}}}
