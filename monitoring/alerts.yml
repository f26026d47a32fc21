groups:
  - name: pbc-planner
    rules:
      - alert: PbcRollOverdue
        expr: max by (plant) (pbc_roll_overdue_seconds) > 120
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.plant }} has not rolled, so its floor works from old lists. Check the planner.'
      - alert: PbcRequestedRollWaits
        expr: max by (plant) (pbc_rolls_requested) > 0
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'A roll of {{ $labels.plant }} was asked for and is not done. Check the planner.'
      - alert: PbcRoleMissing
        expr: >-
          absent(up{job="pbc-services", role="intake"} == 1)
          or absent(up{job="pbc-services", role="planner"} == 1)
          or absent(up{job="pbc-services", role="dispatch"} == 1)
          or absent(up{job="pbc-services", role="gateway"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: 'One of the four services has no replica that answers.'
      - alert: PbcTargetDown
        expr: up{job=~"pbc-.*"} == 0
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} cannot be scraped for {{ $labels.job }}.'
      - alert: PbcDatabaseDown
        expr: pbc_dependency_up{name="database"} == 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: '{{ $labels.role }} cannot reach PostgreSQL.'
      - alert: PbcDependencyDown
        expr: pbc_dependency_up{name!="database"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'The {{ $labels.name }} of {{ $labels.role }} is not working.'
      - alert: PbcPlannerFailing
        expr: sum by (task) (increase(pbc_planner_failures_total[10m])) > 3
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: "Each {{ $labels.task }} fails. The planner's log has the cause."
      - alert: PbcRollSlow
        expr: increase(pbc_roll_seconds_sum[1h]) / increase(pbc_roll_seconds_count[1h]) > 60
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: 'Rolls take over a minute.'
      - alert: PbcConsumerLagging
        expr: sum(max by (topic, partition) (pbc_consumer_lag)) > 1000
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: 'Events wait on Kafka. Check intake and the database.'
      - alert: PbcRecordsExpired
        # Intake finds the loss as it starts, so the counter may be above 0 at its first scrape.
        expr: >-
          increase(pbc_expired_records_total[1d]) > 0
          or (pbc_expired_records_total > 0 unless pbc_expired_records_total offset 1d)
        labels: { severity: critical }
        annotations:
          summary: "Records of {{ $labels.topic }} expired, and may never have been applied. Intake's log has the partitions."
      - alert: PbcOutboxStuck
        expr: max(pbc_outbox_age_seconds) > 60
        for: 2m
        labels: { severity: warning }
        annotations:
          summary: 'Releases are not reaching Kafka. Check dispatch and the broker.'
      - alert: PbcBackupMissing
        # Only a process with PBC_BACKUP_FOLDER has this metric.
        expr: time() - max(pbc_backup_last_success_timestamp_seconds) > 25 * 3600
        for: 30m
        labels: { severity: warning }
        annotations:
          summary: 'No scheduled backup has been made for over a day. The log has the cause.'
      - alert: PbcDeadLetters
        expr: max by (plant) (pbc_dead_letters) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.plant }} has rejected events. Run pbc dead-letters.'
      - alert: PbcStrayDeadLetters
        expr: max(pbc_stray_dead_letters) > 0
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'Kafka messages named no known plant. Run pbc dead-letters --strays.'
      - alert: PbcExpressBacklog
        expr: max by (plant, stage) (pbc_express_minutes / (pbc_capacity_minutes > 0)) > 0.5
        for: 4h
        labels: { severity: info }
        annotations:
          summary: 'Overdue work takes over half a period at {{ $labels.stage }} in {{ $labels.plant }}.'
