# Each rule fires on the trouble that it names, for the job that has it, and no other rule does.
rule_files: [../../../deploy/monitoring/alerts.yaml]
evaluation_interval: 30s
tests:
  - name: one replica down, a few failures and slow uploads are no alarm
    interval: 30s
    input_series:
      - &auth {series: 'up{job="cairn-auth"}', values: 1x80}
      - &schema {series: 'up{job="cairn-schema"}', values: 1x80}
      - &data {series: 'up{job="cairn-data"}', values: 1x80}
      - {series: 'up{job="cairn-data",instance="second"}', values: 0x80}
      - {series: 'cairn_requests_seconds_count{job="cairn-data",status="200"}', values: 0+100x80}
      - {series: 'cairn_requests_seconds_count{job="cairn-data",status="404"}', values: 0+100x80}
      - {series: 'cairn_requests_seconds_count{job="cairn-data",status="500"}', values: 0+1x80}
      - {series: 'cairn_requests_seconds_bucket{job="cairn-data",route="/v1/uploads/{id}",le="10"}', values: 0x80}
      - {series: 'cairn_requests_seconds_bucket{job="cairn-data",route="/v1/uploads/{id}",le="+Inf"}', values: 0+9x80}
      - {series: 'cairn_tasks_waiting{job="cairn-data"}', values: 20x80}
      - {series: 'cairn_index_lag_seconds{job="cairn-data"}', values: 0.2x80}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 40m, exp_samples: []}

  - name: a service without replicas
    interval: 30s
    input_series: [*auth, *data, {series: 'up{job="cairn-schema"}', values: 1 0x80}]
    promql_expr_test:
      - expr: &firing count by (alertname, job) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples: [{labels: '{alertname="CairnServiceDown"}', value: 1}]

  - name: the very first upload that finds no space, until ten minutes later
    interval: 30s
    input_series:
      - *auth
      - *schema
      - *data
      - {series: 'cairn_requests_seconds_count{job="cairn-data",status="507"}', values: _x20 1x60}
    promql_expr_test:
      - {expr: *firing, eval_time: 11m, exp_samples: [{labels: '{alertname="CairnFileStoreFull",job="cairn-data"}', value: 1}]}
      - {expr: *firing, eval_time: 21m, exp_samples: []}

  - name: an index that stays behind on one replica, but not one that is built in three minutes
    interval: 30s
    input_series:
      - *auth
      - *schema
      - *data
      - {series: 'cairn_index_lag_seconds{job="cairn-data",instance="built"}', values: 0+30x6 0.2x70}
      - {series: 'cairn_index_lag_seconds{job="cairn-data",instance="stuck"}', values: 0.2x20 30+30x60}
    promql_expr_test:
      - {expr: *firing, eval_time: 7m, exp_samples: []}
      - {expr: *firing, eval_time: 17m, exp_samples: [{labels: '{alertname="CairnIndexLags",job="cairn-data"}', value: 1}]}

  - name: lasting trouble
    interval: 30s
    input_series:
      - *auth
      - *schema
      - *data
      - {series: 'cairn_events_total{job="cairn-auth",event="store_unavailable"}', values: 0+1x80}
      - {series: 'cairn_events_total{job="cairn-schema",event="request_shed"}', values: 0+1x80}
      - {series: 'cairn_events_total{job="cairn-data",event="task_failed"}', values: 0+1x80}
      - {series: 'cairn_requests_seconds_count{job="cairn-schema",status="OK"}', values: 0+100x80}
      - {series: 'cairn_requests_seconds_count{job="cairn-schema",status="UNAVAILABLE"}', values: 0+3x80}
      - {series: 'cairn_requests_seconds_bucket{job="cairn-data",route="/v1/records",le="10"}', values: 0x80}
      - {series: 'cairn_requests_seconds_bucket{job="cairn-data",route="/v1/records",le="+Inf"}', values: 0+9x80}
      - {series: 'cairn_store_seconds_bucket{job="cairn-auth",operation="get",le="1"}', values: 0x80}
      - {series: 'cairn_store_seconds_bucket{job="cairn-auth",operation="get",le="+Inf"}', values: 0+9x80}
      - {series: 'cairn_tasks_waiting{job="cairn-data"}', values: 21x80}
    promql_expr_test:
      - expr: *firing
        eval_time: 35m
        exp_samples:
          - {labels: '{alertname="CairnStoreUnavailable",job="cairn-auth"}', value: 1}
          - {labels: '{alertname="CairnStoreSlow",job="cairn-auth"}', value: 1}
          - {labels: '{alertname="CairnRequestsFail",job="cairn-schema"}', value: 1}
          - {labels: '{alertname="CairnOverloaded",job="cairn-schema"}', value: 1}
          - {labels: '{alertname="CairnSlow",job="cairn-data"}', value: 1}
          - {labels: '{alertname="CairnTasksPileUp"}', value: 1}
          - {labels: '{alertname="CairnTasksFail"}', value: 1}
