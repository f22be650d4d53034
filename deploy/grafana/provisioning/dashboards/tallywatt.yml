apiVersion: 1
providers:
  - name: tallywatt
    folder: tallywatt
    type: file
    options: {path: /etc/grafana/dashboards}
