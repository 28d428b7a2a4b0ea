# What each of the three services has. Their folders add a prefix to these names, and a label to these selectors.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [deployment.yaml, services.yaml, scaling.yaml]
