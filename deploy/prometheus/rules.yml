groups:
  - name: tallywatt
    rules:
      # These counters first appear at 1 or more, which `increase` alone would miss.
      - record: cause:tallywatt_dead_letters:increase10m
        expr: |
          sum by (cause) (
            (tallywatt_dead_letters_total unless tallywatt_dead_letters_total offset 10m)
            or increase(tallywatt_dead_letters_total[10m])
          )
      - record: kind:tallywatt_alerts:increase10m
        expr: |
          sum by (kind) (
            (tallywatt_alerts_total unless tallywatt_alerts_total offset 10m)
            or increase(tallywatt_alerts_total[10m])
          )

      - alert: TallywattDown
        expr: absent(up{job="tallywatt"} == 1)
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No worker answers. Nothing is rated, and no one is reconnected.
      - alert: TallywattWorkerDown
        # A container that stops leaves DNS, and its `up` with it. So also count: against the most that held for 10 minutes.
        expr: |
          up{job="tallywatt"} == 0
          or count(up{job="tallywatt"}) < max_over_time(min_over_time(count(up{job="tallywatt"})[10m:1m])[6h:5m])
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: >-
            {{ if $labels.instance }}The worker at {{ $labels.instance }} does not answer.{{ else }}Fewer workers
            answer than earlier today, and the others are gone from the list of targets.{{ end }}
      - alert: TallywattPartitionsNotServed
        expr: max(tallywatt_topic_partitions) - sum(tallywatt_partitions{state="ready"}) > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "Partitions with no ready worker: {{ $value }}. Ticks and disconnections wait everywhere."
      - alert: TallywattNotReady
        expr: tallywatt_ready == 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: "The worker at {{ $labels.instance }} is not ready. Its /readyz says why."
      - alert: TallywattTariffsDiffer
        expr: count(count by (digest) (tallywatt_tariffs_info)) > 1
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "The workers have {{ $value }} different sets of tariff files, so a bill depends on who rates it."
      - alert: TallywattInputMissing
        expr: sum(tallywatt_input_gaps) > 0
        labels: {severity: critical}
        annotations:
          summary: "Input may have been lost, so nobody is disconnected. Run: tallywatt doctor"
      - alert: TallywattRegistryDown
        expr: sum(tallywatt_schemas_awaited) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Input waits for the schema registry. Ticks and disconnections wait everywhere.
      - alert: TallywattPartitionRestarting
        expr: increase(tallywatt_partition_restarts_total{cause="broker"}[5m]) > 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: "Kafka keeps refusing the commits of the worker at {{ $labels.instance }}. Its log says why."
      - alert: TallywattFallingBehind
        expr: sum(tallywatt_consumer_lag) > 10000 and sum(tallywatt_consumer_lag) >= sum(tallywatt_consumer_lag offset 5m)
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: The backlog is large and is not shrinking. Add workers.
      - alert: TallywattSlowBills
        expr: histogram_quantile(0.99, sum by (le) (rate(tallywatt_reading_to_bill_seconds_bucket[5m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: Readings wait over a minute for their bills.
      - alert: TallywattNoReadings
        expr: sum(rate(tallywatt_readings_total{outcome="applied"}[1h])) == 0 and sum(tallywatt_accounts) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: No reading has been applied for two hours. Look at the head-end.
      - alert: TallywattReadingsWaiting
        expr: sum(tallywatt_waiting_readings) > 0
        for: 6h
        labels: {severity: warning}
        annotations:
          summary: "Events that wait for an account to be opened: {{ $value }}."
      - alert: TallywattDeadLetters
        expr: cause:tallywatt_dead_letters:increase10m{cause!="internal_error"} > 0
        labels: {severity: warning}
        annotations:
          summary: "Input is refused. Run: tallywatt dead-letters list --cause {{ $labels.cause }}"
      - alert: TallywattEngineFault
        expr: |
          (tallywatt_partition_restarts_total{cause="engine"} unless tallywatt_partition_restarts_total offset 10m)
          or increase(tallywatt_partition_restarts_total{cause="engine"}[10m]) > 0
        labels: {severity: critical}
        annotations:
          summary: "The engine failed at {{ $labels.instance }}. The worker's log has the trace."
      - alert: TallywattUnratedAccounts
        expr: sum(tallywatt_unrated_accounts) > 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "Accounts that the tariff files can no longer price: {{ $value }}."
      - alert: TallywattReviewsWaiting
        expr: sum(tallywatt_accounts_to_review) > 0
        for: 1d
        labels: {severity: warning}
        annotations:
          summary: "Accounts that wait for review: {{ $value }}. Run: tallywatt review list"
      - alert: TallywattManyToReview
        expr: |
          sum(tallywatt_accounts_to_review) >= 10
          and sum(tallywatt_accounts_to_review) > 0.05 * sum(tallywatt_accounts)
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Over 5% of accounts need review. Look for one cause, such as a head-end that sends the wrong unit.
      - alert: TallywattManyDisconnections
        expr: |
          sum(kind:tallywatt_alerts:increase10m{kind="disconnect"}) >= 10
          and sum(kind:tallywatt_alerts:increase10m{kind="disconnect"}) > 0.05 * sum(tallywatt_prepaid_accounts)
        labels: {severity: critical}
        annotations:
          summary: Over 5% of prepaid accounts were disconnected in ten minutes. Check that payments arrive, or send a hold.
