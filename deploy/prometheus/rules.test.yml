# promtool test rules deploy/prometheus/rules.test.yml
rule_files: [rules.yml]

tests:
  - name: one worker down is not the service down
    interval: 1m
    input_series:
      - {series: 'up{job="tallywatt", instance="a"}', values: 1x9 0x20}
      - {series: 'up{job="tallywatt", instance="b"}', values: 1x19 0x10}
    alert_rule_test:
      - {eval_time: 19m, alertname: TallywattDown}
      - eval_time: 23m
        alertname: TallywattDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "No worker answers. Nothing is rated, and no one is reconnected."

  - name: a restart is not a worker down
    interval: 1m
    input_series:
      - {series: 'up{job="tallywatt", instance="a"}', values: 1x9 0x20}
      - {series: 'up{job="tallywatt", instance="b"}', values: 1x19 0x10}
    alert_rule_test:
      - {eval_time: 14m, alertname: TallywattWorkerDown}
      - eval_time: 16m
        alertname: TallywattWorkerDown
        exp_alerts:
          - exp_labels: {severity: warning, job: tallywatt, instance: a}
            exp_annotations:
              summary: "The worker at a does not answer."

  - name: partitions are added up across workers
    interval: 1m
    input_series:
      - {series: 'tallywatt_topic_partitions{instance="a"}', values: 4x40}
      - {series: 'tallywatt_topic_partitions{instance="b"}', values: 4x40}
      - {series: 'tallywatt_partitions{instance="a", state="ready"}', values: 2x40}
      - {series: 'tallywatt_partitions{instance="b", state="ready"}', values: 2x19 1x20}
    alert_rule_test:
      - {eval_time: 29m, alertname: TallywattPartitionsNotServed}
      - eval_time: 31m
        alertname: TallywattPartitionsNotServed
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Partitions with no ready worker: 1. Ticks and disconnections wait everywhere."

  - name: a rebalance passes, and an outage of Kafka does not
    interval: 1m
    input_series:
      - {series: 'tallywatt_ready{instance="a"}', values: 0x4 1x4 0x20}
    alert_rule_test:
      - {eval_time: 19m, alertname: TallywattNotReady}
      - eval_time: 21m
        alertname: TallywattNotReady
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations:
              summary: "The worker at a is not ready. Its /readyz says why."

  - name: a rolling restart with new tariffs passes, and a worker that is left out does not
    interval: 1m
    input_series:
      - {series: 'tallywatt_tariffs_info{instance="a", digest="new"}', values: 1x50}
      - {series: 'tallywatt_tariffs_info{instance="b", digest="old"}', values: 1x9 stale}
      - {series: 'tallywatt_tariffs_info{instance="b", digest="new"}', values: _x10 1x40}
      - {series: 'tallywatt_tariffs_info{instance="c", digest="old"}', values: _x30 1x20}
    alert_rule_test:
      - {eval_time: 20m, alertname: TallywattTariffsDiffer}
      - eval_time: 46m
        alertname: TallywattTariffsDiffer
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "The workers have 2 different sets of tariff files, so a bill depends on who rates it."

  - name: a backlog that shrinks is no trouble
    interval: 1m
    input_series:
      - {series: 'tallywatt_consumer_lag', values: 90000-1000x29 60000+1000x30}
    alert_rule_test:
      - {eval_time: 29m, alertname: TallywattFallingBehind}
      - eval_time: 50m
        alertname: TallywattFallingBehind
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "The backlog is large and is not shrinking. Add workers."

  - name: bills are quick, and then take minutes
    interval: 1m
    input_series:
      - {series: 'tallywatt_reading_to_bill_seconds_bucket{le="60"}', values: 0+100x29 2900x30}
      - {series: 'tallywatt_reading_to_bill_seconds_bucket{le="300"}', values: 0+100x60}
      - {series: 'tallywatt_reading_to_bill_seconds_bucket{le="+Inf"}', values: 0+100x60}
    alert_rule_test:
      - {eval_time: 29m, alertname: TallywattSlowBills}
      - eval_time: 50m
        alertname: TallywattSlowBills
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Readings wait over a minute for their bills."

  - name: the head-end stops after an hour
    interval: 1m
    input_series:
      - {series: 'tallywatt_readings_total{outcome="applied"}', values: 0+5x60 300x200}
      - {series: 'tallywatt_accounts', values: 20x260}
    alert_rule_test:
      - {eval_time: 170m, alertname: TallywattNoReadings}
      - eval_time: 190m
        alertname: TallywattNoReadings
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "No reading has been applied for two hours. Look at the head-end."

  - name: a service with no accounts expects no readings
    interval: 1m
    input_series:
      - {series: 'tallywatt_readings_total{outcome="applied"}', values: 0x260}
    alert_rule_test:
      - {eval_time: 190m, alertname: TallywattNoReadings}

  - name: an account is never opened
    interval: 1m
    input_series:
      - {series: 'tallywatt_waiting_readings', values: 3x400}
    alert_rule_test:
      - {eval_time: 5h, alertname: TallywattReadingsWaiting}
      - eval_time: 370m
        alertname: TallywattReadingsWaiting
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Events that wait for an account to be opened: 3."

  - name: the first dead letter of a cause counts, and so does a later one
    interval: 1m
    input_series:
      - {series: 'tallywatt_dead_letters_total{cause="invalid"}', values: _x10 1x29 2x20}
    alert_rule_test:
      - {eval_time: 9m, alertname: TallywattDeadLetters}
      - eval_time: 12m
        alertname: TallywattDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, cause: invalid}
            exp_annotations:
              summary: "Input is refused. Run: tallywatt dead-letters list --cause invalid"
      - {eval_time: 30m, alertname: TallywattDeadLetters}
      - eval_time: 42m
        alertname: TallywattDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, cause: invalid}
            exp_annotations:
              summary: "Input is refused. Run: tallywatt dead-letters list --cause invalid"

  - name: a restart for the broker is not the engine's fault
    interval: 1m
    input_series:
      - {series: 'tallywatt_partition_restarts_total{instance="a", cause="broker"}', values: 0+1x40}
      - {series: 'tallywatt_partition_restarts_total{instance="a", cause="engine"}', values: _x10 1x30}
    alert_rule_test:
      - {eval_time: 9m, alertname: TallywattEngineFault}
      - eval_time: 12m
        alertname: TallywattEngineFault
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, cause: engine}
            exp_annotations:
              summary: "The engine failed at a. The worker's log has the trace."
      - {eval_time: 30m, alertname: TallywattEngineFault}

  - name: a tariff file is taken away
    interval: 1m
    input_series:
      - {series: 'tallywatt_unrated_accounts', values: 0x9 7x20}
    alert_rule_test:
      - {eval_time: 9m, alertname: TallywattUnratedAccounts}
      - eval_time: 16m
        alertname: TallywattUnratedAccounts
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Accounts that the tariff files can no longer price: 7."

  - name: a list of reviews is left for a day
    interval: 1m
    input_series:
      - {series: 'tallywatt_accounts_to_review{instance="a"}', values: 2x1500}
      - {series: 'tallywatt_accounts_to_review{instance="b"}', values: 0x59 1x1440}
    alert_rule_test:
      - {eval_time: 23h, alertname: TallywattReviewsWaiting}
      - eval_time: 25h
        alertname: TallywattReviewsWaiting
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: "Accounts that wait for review: 3. Run: tallywatt review list"

  - name: 20 accounts to review in 1,000 are usual, and 200 are not
    interval: 1m
    input_series:
      - {series: 'tallywatt_accounts', values: 1000x60}
      - {series: 'tallywatt_accounts_to_review', values: 20x29 200x30}
    alert_rule_test:
      - {eval_time: 29m, alertname: TallywattManyToReview}
      - eval_time: 42m
        alertname: TallywattManyToReview
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Over 5% of accounts need review. Look for one cause, such as a head-end that sends the wrong unit.

  - name: 20 disconnections in 1,000 are usual, and 200 are not
    interval: 1m
    input_series:
      - {series: 'tallywatt_prepaid_accounts', values: 1000x60}
      - {series: 'tallywatt_alerts_total{kind="disconnect"}', values: 0x14 20x19 220x20}
    alert_rule_test:
      - {eval_time: 17m, alertname: TallywattManyDisconnections}
      - eval_time: 37m
        alertname: TallywattManyDisconnections
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Over 5% of prepaid accounts were disconnected in ten minutes. Check that payments arrive, or send a hold."

  - name: 2 disconnections in 10 are too few to tell
    interval: 1m
    input_series:
      - {series: 'tallywatt_prepaid_accounts', values: 10x30}
      - {series: 'tallywatt_alerts_total{kind="disconnect"}', values: 0x14 2x15}
    alert_rule_test:
      - {eval_time: 17m, alertname: TallywattManyDisconnections}

  - name: a worker that has left DNS is down, and one that is replaced at another address is not
    interval: 1m
    input_series:
      - {series: 'up{job="tallywatt", instance="a"}', values: 1x70}
      - {series: 'up{job="tallywatt", instance="b"}', values: 1x21 stale}
      - {series: 'up{job="tallywatt", instance="c"}', values: _x20 1x30 stale}
    alert_rule_test:
      - {eval_time: 45m, alertname: TallywattWorkerDown}
      - eval_time: 60m
        alertname: TallywattWorkerDown
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations:
              summary: Fewer workers answer than earlier today, and the others are gone from the list of targets.

  - name: missing input is told at once, and a registry that is down after five minutes
    interval: 1m
    input_series:
      - {series: 'tallywatt_input_gaps{instance="a"}', values: 0x9 2x20}
      - {series: 'tallywatt_schemas_awaited{instance="a"}', values: 0x9 1x20}
    alert_rule_test:
      - {eval_time: 9m, alertname: TallywattInputMissing}
      - eval_time: 10m
        alertname: TallywattInputMissing
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: "Input may have been lost, so nobody is disconnected. Run: tallywatt doctor"
      - {eval_time: 12m, alertname: TallywattRegistryDown}
      - eval_time: 16m
        alertname: TallywattRegistryDown
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Input waits for the schema registry. Ticks and disconnections wait everywhere.

  - name: a few restarts in an outage pass, and a partition that keeps restarting does not
    interval: 1m
    input_series:
      - {series: 'tallywatt_partition_restarts_total{instance="a", cause="broker"}', values: 1x9 8x30 8+10x30}
    alert_rule_test:
      - {eval_time: 25m, alertname: TallywattPartitionRestarting}
      - eval_time: 60m
        alertname: TallywattPartitionRestarting
        exp_alerts:
          - exp_labels: {severity: critical, instance: a, cause: broker}
            exp_annotations:
              summary: "Kafka keeps refusing the commits of the worker at a. Its log says why."
