# Prometheus rules. They expect the jobs cairn-auth, cairn-schema and cairn-data, scraped at least every 30 s.
groups:
  - name: cairn
    rules:
      - alert: CairnServiceDown
        expr: absent(up{job="cairn-auth"} == 1) or absent(up{job="cairn-schema"} == 1) or absent(up{job="cairn-data"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No replica of one of Cairn's services answers. Read its log.
      - alert: CairnStoreUnavailable
        expr: sum by (job) (rate(cairn_events_total{event="store_unavailable"}[1m])) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} cannot reach the store. /q/health/ready names the cause."
      - alert: CairnFileStoreFull
        # The second half catches the first refusal, before which the series does not exist.
        expr: |
          increase(cairn_requests_seconds_count{status="507"}[10m]) > 0
            or (cairn_requests_seconds_count{status="507"} unless cairn_requests_seconds_count{status="507"} offset 10m)
        labels: {severity: critical}
        annotations:
          summary: Uploads are refused for lack of space.
      - alert: CairnRequestsFail
        expr: |
          sum by (job) (rate(cairn_requests_seconds_count{status=~"5..|INTERNAL|UNAVAILABLE"}[5m]))
            / sum by (job) (rate(cairn_requests_seconds_count[5m])) > 0.02
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.job }} fails {{ $value | humanizePercentage }} of its requests."
      - alert: CairnOverloaded
        expr: sum by (job) (rate(cairn_events_total{event="request_shed"}[2m])) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} is turning requests away. Check the store, or add replicas."
      - alert: CairnSlow
        expr: |
          histogram_quantile(0.95,
            sum by (job, le) (rate(cairn_requests_seconds_bucket{route!~".*/(files|uploads).*"}[5m]))) > 2.5
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "One in twenty requests to {{ $labels.job }}, files apart, takes more than 2.5 s."
      - alert: CairnStoreSlow
        expr: histogram_quantile(0.95, sum by (job, le) (rate(cairn_store_seconds_bucket{operation="get"}[5m]))) > 0.25
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.job }} waits long even for a read by key. The store is overloaded, or connections are too few."
      - alert: CairnIndexLags
        expr: max by (job, instance) (cairn_index_lag_seconds) > 30
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: >-
            The search index of {{ $labels.instance }} is {{ $value | humanizeDuration }} behind, so it refuses searches.
            Its log and `cairn index status` say why.
      - alert: CairnTasksPileUp
        expr: max(cairn_tasks_waiting) > 20
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} tasks are waiting for a turn. Add replicas of the data service."
      - alert: CairnTasksFail
        expr: sum(increase(cairn_events_total{event="task_failed"}[1h])) > 3
        labels: {severity: warning}
        annotations:
          summary: Several tasks failed within an hour.
