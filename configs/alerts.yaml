# Example alerts for Prometheus: name this file under rule_files, and set the
# limits for your station. docs/operations.md explains the metrics.
groups:
  - name: wagongate
    rules:
      - alert: StationDown
        expr: up{job="wagongate"} == 0 or wagongate_ready == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "The station at {{ $labels.instance }} does not answer, or is not ready."}

      - alert: StationCannotStore
        expr: increase(wagongate_store_failures_total[5m]) > 0 or wagongate_queue_lag_seconds > 60
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "Station {{ $labels.station }} is not storing its posts' events in time. The posts keep them."}

      - alert: DiskNearlyFull
        expr: wagongate_disk_free_bytes < 5e9 or predict_linear(wagongate_disk_free_bytes[1d], 7 * 86400) < 0
        for: 30m
        labels: {severity: warning}
        annotations: {summary: "The disk of station {{ $labels.station }} has under 5 GB free, or will be full in a week."}

      - alert: NoBackup
        expr: time() - max by (station) (wagongate_last_backup_timestamp_seconds) > 2 * 86400
        for: 1h
        labels: {severity: warning}
        annotations: {summary: "Station {{ $labels.station }} has had no backup for two days."}

      - alert: PostDown
        expr: max by (station, post) (wagongate_post_up) == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "Post {{ $labels.post }} is not running, or its link is cut."}

      - alert: PostBacklog
        expr: max by (station, post) (wagongate_post_backlog_events) > 100
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Post {{ $labels.post }} has {{ $value }} events that it has not delivered."}

      - alert: PostPartFaulty
        expr: max by (station, post, track, part, name, condition) (wagongate_alarm{part!="post"})
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "At post {{ $labels.post }}, {{ $labels.part }} {{ $labels.name }} is {{ $labels.condition }}."}

      - alert: CameraReadsPoorly
        expr: >
          sum by (station, post, track, camera) (increase(wagongate_reads_total{status!="read"}[6h]))
          / (sum by (station, post, track, camera) (increase(wagongate_reads_total[6h])) > 100) > 0.2
        labels: {severity: warning}
        annotations: {summary: "Camera {{ $labels.camera }} on track {{ $labels.track }} reads under four numbers in five. Check its glass and light."}

      - alert: ReviewWaiting
        expr: max by (station) (wagongate_review_oldest_seconds) > 1800
        labels: {severity: warning}
        annotations: {summary: "A train at station {{ $labels.station }} has waited over half an hour for the technical office."}

      - alert: TrainLateAtBorder
        expr: max by (station, regime) (wagongate_border_trains{timing="late"}) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} {{ $labels.regime }} trains at station {{ $labels.station }} are past their norm."}

      - alert: InputRefused
        expr: max by (station) (increase(wagongate_refusals_total[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "Station {{ $labels.station }} refused a file or an event. See wagongate trains refused."}

      - alert: AnnouncementsStuck
        expr: max by (station) (wagongate_outgoing_messages) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The broker is not taking the train events of station {{ $labels.station }}. A stream may be full."}
