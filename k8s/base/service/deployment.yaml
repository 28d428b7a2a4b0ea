apiVersion: apps/v1
kind: Deployment
metadata:
  name: service
  labels: {app.kubernetes.io/part-of: cairn}
spec:
  # The autoscaler keeps at least two replicas. A number here would undo its work at each apply.
  minReadySeconds: 15
  strategy:
    rollingUpdate: {maxSurge: 1, maxUnavailable: 0}
  selector:
    matchLabels: {app.kubernetes.io/part-of: cairn}
  template:
    metadata:
      labels: {app.kubernetes.io/part-of: cairn}
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9100"
        prometheus.io/path: /q/metrics
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      # More than the preStop sleep, CAIRN_SHUTDOWN_DELAY and CAIRN_SHUTDOWN_TIMEOUT together.
      terminationGracePeriodSeconds: 120
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app.kubernetes.io/part-of: cairn}
      containers:
        - name: service
          image: service
          ports:
            - {name: http, containerPort: 8080}
            - {name: grpc, containerPort: 9000}
            - {name: management, containerPort: 9100}
          envFrom:
            - configMapRef: {name: settings}
          env:
            - name: CAIRN_SERVICE_SECRET
              valueFrom:
                secretKeyRef: {name: cairn, key: service-secret}
          # The ingress forgets a pod before its SIGTERM, with which Vert.x deletes the web interface's unpacked files.
          lifecycle:
            preStop: {sleep: {seconds: 10}}
          # Migrations run before the port opens, and get ten minutes.
          startupProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 2
            failureThreshold: 300
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 5
            timeoutSeconds: 5
          resources:
            requests: {cpu: 500m, memory: 1Gi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        - name: tmp
          emptyDir: {}
