# OCR-D's processing server, for the services of compose.yaml. See processor.md.
process_queue:
  address: 127.0.0.1
  port: 5672
  credentials:
    username: ocrd
    password: QUEUE_PASSWORD
  skip_deployment: true
database:
  address: 127.0.0.1
  port: 27017
  skip_deployment: true
# The workers are started elsewhere.
hosts: []
