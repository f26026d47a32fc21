# For a Prometheus on the Compose network, where a service's name resolves to all its replicas.
global:
  scrape_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  - job_name: pbc-services
    dns_sd_configs:
      - { names: [intake, planner, dispatch, gateway], type: A, port: 8480 }
    relabel_configs:
      - { source_labels: [__meta_dns_name], target_label: role }

  - job_name: pbc-plants
    metrics_path: /api/v1/metrics
    # A file beside this one, with a viewer's token that is bound to no plant. Make it with:
    #   pbc token create --role viewer --name prometheus > viewer-token
    authorization: { credentials_file: viewer-token }
    static_configs:
      - targets: ['gateway:8480']
